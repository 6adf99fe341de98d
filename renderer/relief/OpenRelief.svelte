<script lang="ts">
  import type { GrantedRelief } from '../../electron/desk/state.ts';
  import { instantOf } from '../../rules/time.ts';
  import TimeLeft from '../components/TimeLeft.svelte';
  import When from '../components/When.svelte';
  import { seat } from '../link/seat.svelte.ts';
  import { reliefForm } from './relief-form.svelte.ts';
  import ReliefTable from './ReliefTable.svelte';
  import RestoreButton from './RestoreButton.svelte';

  const { items }: { items: readonly GrantedRelief[] } = $props();
</script>

{#snippet actions(relief: GrantedRelief)}
  <button class="small" aria-label="Change {relief.id}" onclick={() => reliefForm.open({ changes: relief })}>
    Change…
  </button>
  <RestoreButton {relief} />
{/snippet}

<ReliefTable {items} endHeading="Time" actions={seat.has('help-desk') ? actions : undefined}>
  {#snippet end({ from, until })}
    <TimeLeft {from} {until} /><br />
    <small class="muted">
      {#if instantOf(from) > seat.now}<When at={from} /> to{:else}until{/if}
      <When at={until} />
    </small>
  {/snippet}
</ReliefTable>
