<script lang="ts">
  import type { Day } from '../../rules/day.ts';
  import Card from '../components/Card.svelte';
  import ClassInput from '../components/ClassInput.svelte';
  import Field from '../components/Field.svelte';
  import ProblemNote from '../components/ProblemNote.svelte';
  import TimeField from '../components/TimeField.svelte';
  import { stampFrom } from '../components/wall-time.ts';
  import { go } from '../frame/route.svelte.ts';
  import { Action } from '../link/action.svelte.ts';

  const { day }: { day: Day } = $props();
  const action = new Action();
  let className = $state('');
  let when = $state({ day: '', time: '' });
  $effect(() => {
    when.day = day;
  });

  function show(screen: string, event: Event) {
    event.preventDefault();
    void action.run(() => go(screen, { at: stampFrom(when, 'time'), class: className.trim() }));
  }
</script>

<Card title="The desk as it stood">
  <form class="row fields" onsubmit={(event) => show('bands', event)}>
    <TimeField label="As of" bind:value={when} />
    <Field label="Class" width="90px"><ClassInput bind:value={className} /></Field>
    <button>Show the bands</button>
    <button type="button" onclick={(event) => show('ticket', event)}>Show the ticket</button>
  </form>
  <ProblemNote problem={action.problem} />
</Card>
