<script lang="ts">
  import { connectionDialog } from './connection.svelte.ts';

  const shell = window.reliefDesk?.shell;

  $effect(() =>
    shell?.onCommand(({ type }) => {
      if (type === 'connection') connectionDialog.isOpen = true;
    }),
  );
</script>

{#if shell && connectionDialog.isOpen}
  {#await import('./ConnectionDialog.svelte') then { default: ConnectionDialog }}<ConnectionDialog {shell} />{/await}
{/if}
