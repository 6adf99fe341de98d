<script lang="ts">
  import { seat } from '../link/seat.svelte.ts';
  import { toasts } from './toasts.svelte.ts';

  $effect(() => seat.onNotice(({ notice }) => toasts.show({ ...notice, tone: 'info' })));
</script>

<section class="toasts no-print" aria-label="New notices" aria-live="polite">
  {#each toasts.shown as toast (toast)}
    <div class="toast card {toast.tone}">
      <div class="grow">
        <strong>{toast.title}</strong>
        {#if toast.text}<p class:clamped={toast.tone === 'info'}>{toast.text}</p>{/if}
      </div>
      <button class="quiet small" aria-label="Dismiss" onclick={() => toasts.dismiss(toast)}>×</button>
    </div>
  {/each}
</section>

<style>
  .toasts {
    position: fixed;
    right: 10px;
    bottom: 10px;
    z-index: 2;
    display: grid;
    gap: 6px;
    width: calc(clamp(260px, 19vw, 360px) - 20px);
    /* A toast never stands between a person and the button beneath it. */
    pointer-events: none;
  }

  .toast {
    display: flex;
    align-items: start;
    padding: 8px 4px 8px 12px;
    border-color: var(--tone);
    box-shadow: var(--shadow);
  }

  button {
    pointer-events: auto;
  }

  p {
    --lines: 4;

    color: var(--text);
    font-size: 12px;
  }

  .toast:not(:last-child) .clamped {
    display: none;
  }
</style>
