<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Shown right after the title, such as a badge. */
    status?: Snippet;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, status, actions, children }: Props = $props();
</script>

<section class="card stack" aria-label={title}>
  <div class="row">
    <h2>{title}</h2>
    <div class="row status">{@render status?.()}</div>
    {@render actions?.()}
  </div>
  {@render children()}
</section>

<style>
  section {
    gap: 8px;
  }

  .status {
    margin-right: auto;
  }
</style>
