<script lang="ts">
  import type { OrderState } from '../../rules/vocabulary.ts';
  import Choice from '../components/Choice.svelte';
  import Field from '../components/Field.svelte';
  import PriceField from './PriceField.svelte';
  import SeriesField from './SeriesField.svelte';
  import { blankLeg, ticket } from './ticket.svelte.ts';

  const { state }: { state: OrderState } = $props();
</script>

<div class="row fields">
  <Choice
    label="Net"
    options={['debit', 'credit']}
    names={{ debit: 'Debit', credit: 'Credit' }}
    bind:value={ticket.complex.net}
  />
  <PriceField label="Limit" bind:value={ticket.complex.limit} />
</div>
{#each ticket.complex.legs as leg, index (leg)}
  <fieldset class="stack tight">
    <legend class="unseen">Leg {index + 1}</legend>
    <SeriesField
      label="Leg {index + 1} series"
      bind:value={leg.series}
      onmarket={({ bid, ask, close }) => Object.assign(leg, { exchange: { bid, ask }, close })}
    />
    <div class="row leg">
      <Choice label="Side" options={['buy', 'sell']} names={{ buy: 'Buy', sell: 'Sell' }} bind:value={leg.side} />
      <Field label="Ratio" width="48px"><input inputmode="numeric" bind:value={leg.ratio} /></Field>
      {#if state === 'open'}
        <PriceField label="Exchange bid" bind:value={leg.exchange.bid} />
        <PriceField label="Exchange offer" bind:value={leg.exchange.ask} />
      {:else}
        <PriceField label="Previous close" bind:value={leg.close} />
      {/if}
      {#if ticket.complex.legs.length > 2}
        <button
          class="quiet small"
          aria-label="Remove leg {index + 1}"
          onclick={() => ticket.complex.legs.splice(index, 1)}
        >
          Remove
        </button>
      {/if}
    </div>
  </fieldset>
{/each}
<div><button class="small" onclick={() => ticket.complex.legs.push(blankLeg('buy'))}>Add a leg</button></div>

<style>
  fieldset {
    padding-top: 10px;
    border-top: 1px solid var(--line);
  }

  .leg {
    align-items: end;
  }
</style>
