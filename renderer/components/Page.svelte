<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** One line on what the screen is for. */
    lead?: string;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, lead, actions, children }: Props = $props();
</script>

<div class="stack">
  <div class="row heading">
    <h1>{title}</h1>
    <p class="muted grow">{lead}</p>
    {#if actions}<div class="row no-print">{@render actions()}</div>{/if}
  </div>
  {@render children()}
</div>

<style>
  .heading {
    column-gap: 12px;
    min-height: 30px;
  }
</style>
