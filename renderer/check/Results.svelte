<script lang="ts">
  import { untrack } from 'svelte';
  import Card from '../components/Card.svelte';
  import Loaded from '../components/Loaded.svelte';
  import { query } from '../link/query.svelte.ts';
  import { seat } from '../link/seat.svelte.ts';
  import { reliefForm } from '../relief/relief-form.svelte.ts';
  import FilterBar from './FilterBar.svelte';
  import HeatMap from './HeatMap.svelte';
  import type { Filter, Status } from './open-file.svelte.ts';
  import Summary from './Summary.svelte';
  import VerdictTable from './VerdictTable.svelte';
  import WidthChart from './WidthChart.svelte';

  const { id, name, status }: { id: string; name: string; status: Status } = $props();

  let filter = $state<Filter>({ outcome: untrack(() => status.classes[0]?.failures) ? 'fail' : undefined });
  const className = $derived(filter.class ?? status.classes[0]?.name ?? '');
  const charts = query('fileCheckCharts', () => ({ id, class: className, check: filter.check }));

  function proposeRelief() {
    const { counts } = status.tally;
    const shown =
      filter.check ??
      (['quote-width', 'limit-price', 'bid-size', 'ask-size'] as const).find((each) => counts[each].fail) ??
      'quote-width';
    const check = shown === 'bid-size' || shown === 'ask-size' ? 'quote-size' : shown;
    reliefForm.open({ terms: { check, classes: [className] } });
  }
</script>

<Summary {status} bind:filter />

<div class="results">
  <div class="stack">
    <Loaded query={charts}>
      {#snippet children({ heatMap, widths })}
        <Card title="{className} failures by expiration and strike">
          <HeatMap
            {heatMap}
            {filter}
            onpick={(area) => (filter = { ...filter, ...area, class: className, outcome: 'fail' })}
          />
        </Card>
        {#if widths}
          <Card title="{className} width against bid">
            {#snippet actions()}
              {#if seat.has('help-desk')}<button class="small" onclick={proposeRelief}>Propose relief…</button>{/if}
            {/snippet}
            <WidthChart {widths} />
          </Card>
        {/if}
      {/snippet}
    </Loaded>
  </div>
  <section class="card verdicts" aria-label="Verdicts">
    <FilterBar {id} {name} classes={status.classes} bind:filter />
    <VerdictTable {id} {filter} />
  </section>
</div>

<style>
  .results {
    display: grid;
    grid-template-columns: minmax(340px, 3fr) minmax(600px, 5fr);
    gap: 12px;
    min-height: max(440px, 100vh - 230px);
  }

  .results > .stack > :global(.card) {
    flex: 1;
    max-height: 420px;
    padding-block: 8px;
  }

  .verdicts {
    display: flex;
    flex-direction: column;
    gap: 8px;
    padding-block: 10px;
  }

  @media (width < 1100px) {
    .results {
      grid-template-columns: 1fr;
    }

    .verdicts {
      height: 480px;
    }
  }
</style>
