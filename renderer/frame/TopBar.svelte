<script lang="ts">
  import icon from '../../build/icons/app.svg';
  import { plural } from '../../rules/relief-words.ts';
  import { calendarDayOf, formatDay, instantOf, timeOfDay } from '../../rules/time.ts';
  import { useOverview } from '../link/overview.ts';
  import { seat } from '../link/seat.svelte.ts';

  const overview = useOverview();
  const { tradeDate, marketState, opensAt, eMiniMove, relief } = $derived(overview.current);
  const today = $derived(calendarDayOf(seat.now));
  const session = $derived(
    marketState === 'open' ? 'Open' : today === tradeDate && seat.now < instantOf(opensAt) ? 'Pre-open' : 'Closed',
  );
  const switchedOff = $derived(
    relief.filter(({ effect, from }) => effect === 'deactivate' && instantOf(from) <= seat.now).length,
  );
</script>

<div class="row bar">
  <img src={icon} alt="" width="22" height="22" />
  <strong class="name">{seat.hello?.deskName}</strong>
  <span class="muted">{formatDay(today)}</span>
  <strong class="clock">{timeOfDay(seat.now)} CT</strong>
  <span class="badge" class:good={session === 'Open'}>{session}</span>
  {#if today !== tradeDate}<span class="badge">Trade date {formatDay(tradeDate)}</span>{/if}
  {#if eMiniMove}<span class="badge warn">Level B today (E-mini {eMiniMove})</span>{/if}
  {#if switchedOff > 0}<span class="badge bad">{plural(switchedOff, 'check')} OFF</span>{/if}
  <span class="grow"></span>
  <span class="badge {seat.link.isLost ? 'bad' : 'good'}">{seat.link.isLost ? 'No link' : 'Connected'}</span>
</div>

<style>
  .bar {
    flex: 1;
  }

  .name {
    min-width: 118px;
  }

  .clock {
    font-size: 15px;
  }
</style>
