<script lang="ts">
  import { plural } from '../../rules/relief-words.ts';
  import { openFile, type CheckedFile } from './open-file.svelte.ts';

  const { file }: { file: CheckedFile } = $props();
  const { status } = $derived(file);
  const step = $derived(file.id ? 'Checking' : 'Sending to the desk');
  const share = $derived(file.id ? (status?.progress ?? 0) : file.shareSent);
</script>

<div class="card stack">
  <div class="row">
    <h2 role="status">{step}</h2>
    <p class="muted grow">
      {Math.floor(share * 100)}%{status ? `, ${plural(status.tally.read + status.tally.refused, 'row')} so far` : ''}
    </p>
    <button onclick={() => openFile.close()}>Cancel</button>
  </div>
  <progress value={share} aria-label={step}></progress>
  <p class="muted">You can use the other screens meanwhile.</p>
</div>

<style>
  progress {
    width: 100%;
    accent-color: var(--accent);
  }
</style>
