<script lang="ts">
  import { go } from '../frame/route.svelte.ts';
  import { toasts } from '../frame/toasts.svelte.ts';
  import { openFile } from './open-file.svelte.ts';

  let isOver = $state(false);

  /** A file dropped anywhere is checked, unless a dialog is open. Left to itself, a browser would go to the file. */
  function takes(event: DragEvent): boolean {
    if (!event.dataTransfer?.types.includes('Files')) return false;
    event.preventDefault();
    return !document.querySelector('dialog[open]');
  }

  function ondrop(event: DragEvent) {
    isOver = false;
    const [file, other] = takes(event) ? (event.dataTransfer?.files ?? []) : [];
    if (!file) return;
    openFile.open(file);
    go('check');
    if (other)
      toasts.show({
        tone: 'info',
        title: `Only ${file.name} is checked`,
        text: 'To check several files together, zip them.',
      });
  }
</script>

<svelte:window
  ondragover={(event) => (isOver = takes(event))}
  ondragleave={(event) => (isOver &&= event.relatedTarget !== null)}
  {ondrop}
/>

{#if isOver}<div aria-hidden="true"><strong>Drop the file to check it</strong></div>{/if}

<style>
  div {
    position: fixed;
    inset: 8px;
    z-index: 10;
    display: grid;
    place-content: center;
    border: 3px dashed var(--accent);
    border-radius: 12px;
    background: color-mix(in srgb, var(--accent-tint) 88%, transparent);
    font-size: 20px;
    pointer-events: none;
  }
</style>
