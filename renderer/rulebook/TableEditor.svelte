<script lang="ts">
  import { CLASS_KINDS, KIND_NAMES, PHASE_NAMES, phasesOf, type Check } from '../../rules/vocabulary.ts';
  import Card from '../components/Card.svelte';
  import Field from '../components/Field.svelte';
  import Checkboxes from './Checkboxes.svelte';
  import type { TableDraft } from './draft.ts';
  import RowsEditor from './RowsEditor.svelte';

  interface Props {
    table: TableDraft;
    number: number;
    check: Check;
    onremove: () => void;
  }

  let { table = $bindable(), number, check, onremove }: Props = $props();

  /** It starts with the rows of the last, since most columns share their ranges. */
  function addColumn() {
    const rows = $state.snapshot(table.columns.at(-1)?.rows ?? []);
    const appliesTo = table.size ? undefined : { leaps: false, classes: '', kinds: [] };
    table.columns.push({ name: '', appliesTo, upToDays: '', rows });
  }
</script>

<Card title="Table {number}">
  {#snippet actions()}
    <button class="small" onclick={addColumn}>Add a column</button>
    <button class="small" onclick={onremove}>Remove this table</button>
  {/snippet}
  <div class="row fields">
    <Field label="Table name" width="180px"><input bind:value={table.name} /></Field>
    {#if table.size}
      <Field label="Roots" width="120px"><input class="symbol" bind:value={table.size.roots} /></Field>
      <Field label="From, if later" width="140px"><input type="date" bind:value={table.size.effective} /></Field>
      <Field label="After the open, ms" width="120px"><input bind:value={table.size.afterOpenMs} /></Field>
    {/if}
    <Checkboxes label="Phases" options={phasesOf(check)} names={PHASE_NAMES} bind:value={table.phases} />
  </div>

  <div class="grid">
    {#each table.columns as column, index (column)}
      <fieldset class="stack tight" aria-label="Column {index + 1}">
        <div class="row">
          <h3 class="grow">Column {index + 1}</h3>
          {#if table.size ? table.columns.length > 1 : column.appliesTo}
            <button class="small quiet" onclick={() => table.columns.splice(index, 1)}>Remove this column</button>
          {/if}
        </div>
        {#if table.size}
          {@const from = Number(table.columns[index - 1]?.upToDays ?? -1) + 1}
          {#if index < table.columns.length - 1}
            <Field label="Days to expiration, from {from} up to">
              <input inputmode="numeric" bind:value={column.upToDays} />
            </Field>
          {:else}
            <Field label="Days to expiration"><input disabled value="{from} and over" /></Field>
          {/if}
        {:else}
          <Field label="Column name"><input bind:value={column.name} /></Field>
        {/if}
        <RowsEditor bind:rows={column.rows} {check} />
        {#if column.appliesTo}
          {@const { appliesTo } = column}
          <Checkboxes label="For" options={CLASS_KINDS} names={KIND_NAMES} bind:value={appliesTo.kinds}>
            <label class="check"><input type="checkbox" bind:checked={appliesTo.leaps} />LEAPS</label>
          </Checkboxes>
          <Field label="And for these classes">
            <input class="symbol" placeholder="None" bind:value={appliesTo.classes} />
          </Field>
        {:else if !table.size}
          <p class="muted">For every series that no other column names.</p>
        {/if}
      </fieldset>
    {/each}
  </div>
</Card>

<style>
  .grid {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(335px, 1fr));
    gap: 10px;
  }

  fieldset {
    padding: 8px 10px 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  .row {
    min-height: 24px;
  }
</style>
