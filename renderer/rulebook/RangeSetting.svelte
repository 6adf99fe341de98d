<script lang="ts">
  import { RANGE_READINGS, type RangeReading } from '../../rules/vocabulary.ts';
  import Card from '../components/Card.svelte';
  import ReasonDialog from '../components/ReasonDialog.svelte';
  import { seat } from '../link/seat.svelte.ts';
  import type { Held } from './held.ts';

  const READINGS = {
    reference: {
      name: 'The reference price',
      example: 'The reference, 1.90, is under 2.00, which allows 0.50. The order is 0.60 through, and is rejected.',
    },
    limit: {
      name: "The order's limit price",
      example: 'The limit, 2.50, is in 2.00 to 5.00, which allows 0.75. The order is 0.60 through, and passes.',
    },
  };
  const EXAMPLE = 'a Level A order to buy at 2.50 against an offer of 1.90, in open trading under RG16-183';

  const { held }: { held: Held } = $props();
  let wanted = $state<RangeReading>();
</script>

<Card title="Which price picks the range">
  <p>
    RG16-183 does not say which price picks the row of its table. The reference price is our reading; later Cboe tables
    use the order's limit. A verdict says so whenever the two would differ.
  </p>
  <table>
    <thead><tr><th>Picked by</th><th colspan="2">For {EXAMPLE}</th></tr></thead>
    <tbody>
      {#each RANGE_READINGS as reading (reading)}
        <tr>
          <th scope="row" class="nowrap"><strong>{READINGS[reading].name}</strong></th>
          <td>{READINGS[reading].example}</td>
          <td class="number">
            {#if reading === held.rangeBy}<span class="badge good">In use</span>
            {:else if seat.has('supervisor')}<button class="small" onclick={() => (wanted = reading)}>
                Use this…
              </button>{/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Card>

{#if wanted}
  {@const rangeBy = wanted}
  <ReasonDialog
    title="Pick the range by {READINGS[rangeBy].name.toLowerCase()}"
    text="It applies from now and is announced. Earlier times keep their answers."
    submit="Change it and announce it"
    onsubmit={(reason) => seat.call('setRangeReading', { rangeBy, reason })}
    onclose={() => (wanted = undefined)}
  />
{/if}
