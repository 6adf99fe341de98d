<script lang="ts">
  import { formatDuration, formatTime, instantOf, MINUTE_MS } from '../../rules/time.ts';
  import { href, route } from '../frame/route.svelte.ts';
  import { query } from '../link/query.svelte.ts';
  import { seat } from '../link/seat.svelte.ts';

  const REMIND_FROM_MS = 30 * MINUTE_MS;

  const eMini = query('eMini', () => ({}));
  const deadline = $derived(
    eMini.value?.rule && eMini.value.readings.length === 0 ? instantOf(eMini.value.rule.deadline) : 0,
  );
  const leftMs = $derived(deadline - seat.now);
</script>

{#if leftMs > 0 && leftMs <= REMIND_FROM_MS}
  <p class="note warn" role="status">
    <strong>The E-mini reading is due by {formatTime(deadline, seat.now)}</strong>, in {formatDuration(leftMs)}.
    {#if route.screen !== 'morning'}<a href={href('morning')}>Record it</a>{/if}
  </p>
{/if}

<style>
  p {
    padding: 4px 14px;
    border-radius: 0;
  }
</style>
