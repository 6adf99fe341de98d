<script lang="ts">
  import { rangesOf, rowAt } from '../../rules/band-rows.ts';
  import type { BandTable } from '../../rules/bands.ts';
  import { RANGE_NAMES, type Check } from '../../rules/vocabulary.ts';

  const { check, tables }: { check: Check; tables: BandTable[] } = $props();
</script>

<table class="dense">
  <thead>
    {#if tables.length > 1}
      <tr>
        <td></td>
        {#each tables as { appliesTo } (appliesTo)}<th scope="colgroup" colspan="2" class="number group">
            {appliesTo}
          </th>{/each}
      </tr>
    {/if}
    <tr>
      <th>{RANGE_NAMES[check]}</th>
      {#each tables as { appliesTo } (appliesTo)}<th class="number">
          <abbr title="Standard">{tables.length > 1 ? 'Std' : 'Standard'}</abbr>
        </th><th class="number">Now</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each rangesOf(tables) as { start, range } (start)}
      <tr>
        <th scope="row" class="nowrap">{range}</th>
        {#each tables as table (table.appliesTo)}
          {@const { standard, current } = rowAt(table, start) ?? {}}
          <td class="number muted">{standard}</td>
          <td class="number now" class:warn={current && current !== standard} class:bad={!current}>
            {current ?? 'OFF'}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  :is(th, td) {
    padding-inline: 4px;
  }

  .group {
    border-bottom: 1px solid var(--line);
    text-align: center;
    color: var(--text);
  }

  abbr {
    text-decoration: none;
  }

  .now {
    background: var(--tint);
    font-weight: 550;
  }

  .warn,
  .bad {
    font-weight: 750;
  }
</style>
