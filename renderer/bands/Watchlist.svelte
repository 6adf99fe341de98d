<script lang="ts">
  import { CHECK_NAMES, type Venue } from '../../rules/vocabulary.ts';
  import { href, route } from '../frame/route.svelte.ts';
  import { query } from '../link/query.svelte.ts';

  const { targets, venue, current }: { targets: string[]; venue: Venue; current?: string } = $props();
  const watched = query('watchlist', () => (targets.length > 0 ? { targets, venue, at: route.params.at } : undefined));
</script>

{#if watched.value}
  <nav class="row" aria-label="Watchlist">
    <span class="caption">Watchlist</span>
    {#each watched.value as { target, state, changed, deactivated } (target)}
      <a
        class="button small"
        href={href('bands', { ...route.params, class: target })}
        aria-current={target === current ? 'true' : undefined}
        title={[...new Set([...deactivated, ...changed])].map((check) => CHECK_NAMES[check]).join(', ') || 'Standard'}
      >
        {target}
        {#if state === 'halt'}<span class="bad">halted</span>{/if}
        {#if deactivated.length > 0}<span class="bad">OFF</span>{:else if changed.length > 0}<span class="warn">
            changed
          </span>{/if}
      </a>
    {/each}
  </nav>
{/if}

<style>
  nav {
    gap: 4px;
  }

  .caption {
    margin-right: 4px;
  }

  a[aria-current] {
    border-color: var(--accent);
    background: var(--accent-tint);
  }
</style>
