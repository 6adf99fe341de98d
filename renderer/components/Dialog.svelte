<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    onclose: () => void;
    width?: string;
    children: Snippet;
  }

  const { title, onclose, width = '460px', children }: Props = $props();
  const id = $props.id();

  /** It is open for as long as it is rendered. Focus goes to `data-first` or else the first field, and comes back after. */
  function show(dialog: HTMLDialogElement) {
    const opener = document.activeElement;
    dialog.showModal();
    (
      dialog.querySelector<HTMLElement>('[data-first]') ?? dialog.querySelector<HTMLElement>('input, textarea, select')
    )?.focus();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }

  /** Escape sends `cancel` at once and `close` a frame later, by when the next key may have opened another dialog. */
  function leave({ target, currentTarget }: Event & { currentTarget: HTMLDialogElement }) {
    if (target === currentTarget && currentTarget.isConnected) onclose();
  }
</script>

<dialog {@attach show} oncancel={leave} onclose={leave} aria-labelledby={id} style:width>
  <div class="stack">
    <div class="row no-print">
      <h2 {id} class="grow">{title}</h2>
      <button type="button" class="quiet small" onclick={onclose}>Close <kbd aria-hidden="true">Esc</kbd></button>
    </div>
    {@render children()}
  </div>
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 32px);
    max-height: calc(100vh - 56px);
    margin: 40px auto auto;
    padding: 14px 18px 18px;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
    white-space: normal;
    text-align: left;
  }

  dialog::backdrop {
    background: rgb(8 12 20 / 55%);
  }

  h2 {
    font-size: 16px;
  }

  /* With a dialog open, it alone is printed. */
  @media print {
    :global(body:has(dialog[open])) {
      visibility: hidden;
    }

    dialog {
      position: absolute;
      width: 100% !important;
      max-height: none;
      margin: 0;
      border: 0;
      box-shadow: none;
      visibility: visible;
    }

    dialog::backdrop {
      display: none;
    }
  }
</style>
