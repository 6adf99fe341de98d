<script lang="ts">
  import { parseSeries } from '../../rules/series.ts';
  import { ORDER_STATES, PHASE_NAMES } from '../../rules/vocabulary.ts';
  import AsOfNote from '../components/AsOfNote.svelte';
  import Choice from '../components/Choice.svelte';
  import Loaded from '../components/Loaded.svelte';
  import Page from '../components/Page.svelte';
  import { route } from '../frame/route.svelte.ts';
  import { useOverview } from '../link/overview.ts';
  import { query } from '../link/query.svelte.ts';
  import Answer from './Answer.svelte';
  import OrderFields from './OrderFields.svelte';
  import QuoteFields from './QuoteFields.svelte';
  import SpreadFields from './SpreadFields.svelte';
  import { blankTicket, recordFromTicket, seriesOnTicket, ticket } from './ticket.svelte.ts';

  const overview = useOverview();
  const named = $derived(seriesOnTicket().filter((text) => parseSeries(text)));
  const standing = query('watchlist', () => (named.length > 0 ? { targets: named, at: route.params.at } : undefined));

  /** The class's own state, until the person picks another. */
  const classState = $derived(
    (standing.value?.find((each) => each.state === 'halt') ?? standing.value?.[0])?.state ??
      overview.current.marketState,
  );
  let state = $derived(classState);

  const answer = query('check', () => recordFromTicket(state, route.params.at));
</script>

<Page title="Ticket" lead="Would it be rejected, and why? Nothing typed here is sent to the market.">
  {#snippet actions()}<button onclick={() => Object.assign(ticket, blankTicket())}>Clear</button>{/snippet}
  <AsOfNote />
  <div class="halves">
    <div class="card stack">
      <div class="row fields">
        <Choice
          label="Check a"
          options={['order', 'complex', 'quote']}
          names={{ order: 'Order', complex: 'Spread', quote: 'Quote' }}
          bind:value={ticket.type}
        />
        {#if ticket.type !== 'quote'}<Choice
            label="State of the class"
            options={ORDER_STATES}
            names={PHASE_NAMES}
            bind:value={state}
          />{/if}
      </div>
      {#if ticket.type === 'order'}<OrderFields {state} />{:else if ticket.type === 'complex'}<SpreadFields
          {state}
        />{:else}<QuoteFields />{/if}
    </div>

    <section class="stack answer" aria-label="Answer" aria-live="polite" aria-busy={!answer.isCurrent}>
      {#if seriesOnTicket().some((series) => !series.trim())}
        <p class="card muted">
          Type {ticket.type === 'complex' ? "each leg's" : 'a'} series and the prices. The answer shows here as you type.
        </p>
      {:else}
        <Loaded query={answer}>
          {#snippet children({ verdicts })}{#each verdicts as verdict (verdict.check)}<Answer
                {verdict}
              />{/each}{/snippet}
        </Loaded>
      {/if}
    </section>
  </div>
</Page>

<style>
  .halves {
    display: grid;
    grid-template-columns: 452px minmax(280px, 640px);
    gap: 12px;
    align-items: start;
  }

  .answer {
    position: sticky;
    top: 0;
  }

  /* An answer to what was typed a moment ago must not pass for the answer to this. */
  .answer[aria-busy='true'] {
    opacity: 0.25;
    transition: opacity 0s 0.2s;
  }
</style>
