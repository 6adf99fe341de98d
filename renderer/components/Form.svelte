<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Action } from '../link/action.svelte.ts';
  import ProblemNote from './ProblemNote.svelte';

  interface Props {
    /** The words on its button. */
    submit: string;
    /** What it throws is shown above the button, and what was typed is kept. */
    onsubmit: () => unknown;
    isDangerous?: boolean;
    children: Snippet;
    /** Shown beside the button. */
    aside?: Snippet;
  }

  const { submit, onsubmit, isDangerous, children, aside }: Props = $props();
  const action = new Action();

  function run(event: SubmitEvent) {
    event.preventDefault();
    void action.run(onsubmit);
  }
</script>

<form class="stack" onsubmit={run} aria-busy={action.isBusy} autocomplete="off">
  {@render children()}
  <ProblemNote problem={action.problem} />
  <div class="row">
    <button class={isDangerous ? 'danger' : 'primary'}>{submit}{action.isBusy ? '…' : ''}</button>
    {@render aside?.()}
  </div>
</form>
