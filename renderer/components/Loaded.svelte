<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte';
  import type { Query } from '../link/query.svelte.ts';
  import ProblemNote from './ProblemNote.svelte';

  const { query, children }: { query: Query<Value>; children: Snippet<[Value]> } = $props();
</script>

{#if query.value !== undefined}
  {@render children(query.value)}
{:else if query.problem}
  <ProblemNote problem={query.problem} />
{:else}
  <p class="muted" role="status">Asking the desk…</p>
{/if}

<style>
  /* Most answers come before anyone could read this, so it waits before it shows. */
  p {
    animation: appear 0s 0.3s backwards;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
