<script lang="ts">
  import { calendarDayOf, formatDay, parseStamp, timeOfDay } from '../../rules/time.ts';
  import { href, route } from '../frame/route.svelte.ts';

  const { at = '', ...params } = $derived(route.params);
  const instant = $derived(parseStamp(at));
  const other = $derived(route.screen === 'bands' ? 'ticket' : 'bands');
</script>

{#if instant !== undefined}
  <p class="note info row" role="status">
    <span class="grow">
      <strong>As of {formatDay(calendarDayOf(instant))}, {timeOfDay(instant)} CT.</strong> This is not the present.
    </span>
    <a href={href(other, { at })}>The {other} then</a>
    <a href={href(route.screen, params)}>Back to now</a>
  </p>
{/if}
