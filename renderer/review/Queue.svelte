<script lang="ts">
  import { formatDay } from '../../rules/time.ts';
  import Card from '../components/Card.svelte';
  import Loaded from '../components/Loaded.svelte';
  import When from '../components/When.svelte';
  import { href } from '../frame/route.svelte.ts';
  import { query } from '../link/query.svelte.ts';
  import CauseBadges from '../log/CauseBadges.svelte';
  import { CAUSES } from '../log/causes.ts';
  import { storyHref } from '../log/filter.ts';

  const queue = query('reviewQueue', () => ({}));
</script>

<Card title="Waiting for review">
  <Loaded query={queue}>
    {#snippet children({ counts, entries, daysWithoutReading })}
      {@const tallies = [
        ...counts.map(({ cause, count }) => ({ name: CAUSES[cause].name, count })),
        { name: 'No E-mini reading', count: daysWithoutReading.count },
      ].filter(({ count }) => count > 0)}
      {#if tallies.length === 0}
        <p class="muted">
          Nothing waits. Deactivations, venue-wide changes, emergency overrides, changes never announced and days with
          no E-mini reading come here until they are signed off.
        </p>
      {:else}
        <p class="muted">{tallies.map(({ name, count }) => `${name} ${count.toLocaleString('en-US')}`).join(' · ')}</p>
        <ul class="list">
          {#each entries as { seq, at, actor, summary, reason, tradeDate, isOwn, causes } (seq)}
            <li class="stack tight">
              <p><CauseBadges {causes} /></p>
              <a href={tradeDate ? href('review', { day: tradeDate }) : storyHref(seq)}>{summary}</a>
              <small class="muted">
                <When {at} />, {actor}{reason && `: ${reason}`}
                {#if isOwn}<br />Your own change, for another supervisor.{/if}
              </small>
            </li>
          {/each}
          {#each daysWithoutReading.latest as day (day)}
            <li>
              <span class="badge warn">No E-mini reading</span> <a href={href('review', { day })}>{formatDay(day)}</a>
            </li>
          {/each}
        </ul>
      {/if}
    {/snippet}
  </Loaded>
</Card>

<style>
  ul {
    max-height: max(240px, 100vh - 300px);
    margin: -4px;
    padding-inline: 4px !important;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }
</style>
