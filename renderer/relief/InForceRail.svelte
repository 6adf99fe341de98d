<script lang="ts">
  import { shortList } from '../../rules/relief-words.ts';
  import EffectBadge from '../components/EffectBadge.svelte';
  import TimeLeft from '../components/TimeLeft.svelte';
  import { href } from '../frame/route.svelte.ts';
  import { useOverview } from '../link/overview.ts';
  import { seat } from '../link/seat.svelte.ts';
  import { byUrgency, describeCheck } from './in-force.ts';
  import RestoreButton from './RestoreButton.svelte';
  import Scope from './Scope.svelte';

  const SHOWN = 5;

  const overview = useOverview();
  const { breakers, halts, eMiniMove } = $derived(overview.current);
  const all = $derived(overview.current.relief.toSorted(byUrgency));
  const symbols = $derived([...new Set(breakers.map(({ symbol }) => symbol))]);
</script>

<section aria-label="In force">
  <h2>In force</h2>
  <ul class="list">
    {#each all.slice(0, SHOWN) as relief (relief.id)}
      <li>
        <div class="line">
          <p class="grow"><Scope {relief} most={2} /> <EffectBadge {relief} /></p>
          {#if seat.has('help-desk')}<RestoreButton {relief} />{/if}
        </div>
        <small class="muted">{describeCheck(relief)} · <TimeLeft from={relief.from} until={relief.until} /></small>
      </li>
    {/each}
    {#if all.length > SHOWN}<li><a href={href('relief')}>All {all.length} grants</a></li>{/if}
    {#if eMiniMove}<li><span class="badge warn">Level B</span> E-mini {eMiniMove}</li>{/if}
    {#if symbols.length > 0}<li><span class="badge warn">Short sale</span> {shortList(symbols, 6)}</li>{/if}
    {#if halts.length > 0}<li>
        <span class="badge bad">Halted</span>
        {shortList(
          halts.map((halt) => halt.class),
          6,
        )}
      </li>{/if}
    {#if all.length + symbols.length + halts.length === 0 && !eMiniMove}<li class="muted">
        No relief. Standard bands apply everywhere.
      </li>{/if}
  </ul>
</section>

<style>
  .line {
    display: flex;
    gap: 8px;
    align-items: center;
  }
</style>
