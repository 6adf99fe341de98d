<script lang="ts">
  import ProblemNote from '../components/ProblemNote.svelte';
  import { Action } from '../link/action.svelte.ts';
  import type { Review } from './review.ts';

  interface Props {
    what: string;
    onreview: (review: Review) => Promise<unknown>;
  }

  const { what, onreview }: Props = $props();
  const action = new Action();
  let note = $state('');
  let done = $state('');

  async function review(outcome: Review['outcome']) {
    done = '';
    if (!(await action.run(() => onreview({ outcome, note: note.trim() || undefined })))) return;
    note = '';
    done = `You ${outcome === 'queried' ? 'queried' : 'signed off'} ${what}. That is now in the log.`;
  }
</script>

<!-- Not a form: Enter in the note must not choose between signing off and querying. -->
<div class="row no-print" role="group" aria-label="Review {what}">
  <input class="grow" aria-label="Note" placeholder="A note, or the question of a query" bind:value={note} />
  <button class="primary" onclick={() => review('signed-off')}>Sign off</button>
  <button onclick={() => review('queried')}>Query</button>
</div>
<ProblemNote problem={action.problem} />
{#if done}<p class="note good" role="status">{done}</p>{/if}
