<script lang="ts">
  import type { OrderState } from '../../rules/vocabulary.ts';
  import Choice from '../components/Choice.svelte';
  import PriceField from './PriceField.svelte';
  import SeriesField from './SeriesField.svelte';
  import { ticket } from './ticket.svelte.ts';

  const { state }: { state: OrderState } = $props();
</script>

<SeriesField
  bind:value={ticket.series}
  onmarket={({ bid, ask, close }) => Object.assign(ticket.order, { away: { bid, ask }, exchange: { bid, ask }, close })}
/>
<div class="row fields">
  <Choice label="Side" options={['buy', 'sell']} names={{ buy: 'Buy', sell: 'Sell' }} bind:value={ticket.order.side} />
  <PriceField label="Limit" bind:value={ticket.order.limit} />
</div>
<div class="row fields">
  <PriceField label="Away bid" bind:value={ticket.order.away.bid} />
  <PriceField label="Away offer" bind:value={ticket.order.away.ask} />
  {#if state === 'open'}
    <PriceField label="Exchange bid" bind:value={ticket.order.exchange.bid} />
    <PriceField label="Exchange offer" bind:value={ticket.order.exchange.ask} />
  {:else if state === 'pre-open'}
    <PriceField label="Previous close" bind:value={ticket.order.close} />
  {/if}
</div>
