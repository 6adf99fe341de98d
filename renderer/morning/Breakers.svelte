<script lang="ts">
  import ImportShortSales from '../check/ImportShortSales.svelte';
  import Card from '../components/Card.svelte';
  import Field from '../components/Field.svelte';
  import Form from '../components/Form.svelte';
  import ReasonDialog from '../components/ReasonDialog.svelte';
  import { readSymbols } from '../components/symbols.ts';
  import TimeField from '../components/TimeField.svelte';
  import { stampFrom, wallTimeOf } from '../components/wall-time.ts';
  import When from '../components/When.svelte';
  import { useOverview } from '../link/overview.ts';
  import { seat } from '../link/seat.svelte.ts';

  const overview = useOverview();
  const breakers = $derived(overview.current.breakers.toSorted((a, b) => a.symbol.localeCompare(b.symbol)));

  const blank = () => ({ symbols: '', triggered: { ...wallTimeOf(seat.now), time: '' } });
  let typed = $state(blank());
  let rescinding = $state<string>();

  async function enter() {
    const triggeredAt = typed.triggered.time.trim() ? stampFrom(typed.triggered, 'Triggered at') : undefined;
    const symbols = readSymbols(typed.symbols) ?? [];
    await seat.call('enterShortSales', { triggers: symbols.map((symbol) => ({ symbol, triggeredAt })) });
    typed = blank();
  }
</script>

<Card title="Short sale circuit breakers">
  {#snippet status()}<span class="badge">{breakers.length} in effect</span>{/snippet}
  {#snippet actions()}{#if seat.has('help-desk')}<ImportShortSales />{/if}{/snippet}
  {#if seat.has('help-desk')}
    <Form submit="Enter and announce" onsubmit={enter}>
      <div class="row fields">
        <Field label="Stocks">
          <input class="symbol" placeholder="One or several" required bind:value={typed.symbols} />
        </Field>
        <TimeField label="Triggered at" placeholder="now" bind:value={typed.triggered} />
      </div>
      {#snippet aside()}<span class="muted">Lasts through the next trading day.</span>{/snippet}
    </Form>
  {/if}
  {#if breakers.length > 0}
    <ul class="list">
      {#each breakers as { symbol, triggeredAt, until } (symbol + triggeredAt)}
        <li class="row">
          <p class="grow">
            <strong>{symbol}</strong> until <When at={until} />
            <small class="muted nowrap">triggered <When at={triggeredAt} /></small>
          </p>
          {#if seat.has('help-desk')}<button
              class="small"
              aria-label="Rescind {symbol}"
              onclick={() => (rescinding = symbol)}
            >
              Rescind…
            </button>{/if}
        </li>
      {/each}
    </ul>
  {/if}
</Card>

{#if rescinding}
  {@const symbol = rescinding}
  <ReasonDialog
    title="Rescind the circuit breaker in {symbol}"
    text="It stops widening quote widths from now, and the floor is told."
    submit="Rescind and announce"
    onsubmit={(reason) => seat.call('rescindShortSale', { symbol, reason })}
    onclose={() => (rescinding = undefined)}
  />
{/if}
