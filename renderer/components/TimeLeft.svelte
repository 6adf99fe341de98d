<script lang="ts">
  import { formatDuration, formatTime, instantOf, MINUTE_MS, type Stamp } from '../../rules/time.ts';
  import { seat } from '../link/seat.svelte.ts';

  const { from, until }: { from?: Stamp; until: Stamp } = $props();
  const startsInMs = $derived(from ? instantOf(from) - seat.now : 0);
  const leftMs = $derived(instantOf(until) - seat.now);
</script>

<span class="nowrap" class:warn={leftMs <= 10 * MINUTE_MS} title="Until {formatTime(instantOf(until))}">
  {#if startsInMs > 0}starts in {formatDuration(startsInMs)}{:else if leftMs > 0}{formatDuration(leftMs)} left{:else}ended{/if}
</span>
