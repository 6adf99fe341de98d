<script lang="ts">
  import { href, route } from '../frame/route.svelte.ts';

  /** The parts of a screen by their `view` parameter. The first is shown when there is none. */
  const { label, views }: { label: string; views: Record<string, string> } = $props();
  const current = $derived(route.params.view ?? Object.keys(views)[0]);
</script>

<nav class="row no-print" aria-label={label}>
  {#each Object.entries(views) as [view, name] (view)}
    <a href={href(route.screen, { view })} aria-current={view === current ? 'page' : undefined}>{name}</a>
  {/each}
</nav>

<style>
  nav {
    gap: 18px;
    border-bottom: 1px solid var(--line);
  }

  a {
    margin-bottom: -1px;
    padding: 2px 2px 6px;
    border-bottom: 2px solid transparent;
    color: var(--muted);
    font-weight: 550;
    text-decoration: none;
  }

  a[aria-current] {
    border-color: var(--accent);
    color: var(--text);
  }
</style>
