<script lang="ts">
  import { formatDay } from '../../rules/time.ts';
  import { CLASS_KINDS, KIND_NAMES, type ClassKind } from '../../rules/vocabulary.ts';
  import Card from '../components/Card.svelte';
  import ClassInput from '../components/ClassInput.svelte';
  import Field from '../components/Field.svelte';
  import { seat } from '../link/seat.svelte.ts';
  import AmendDialog from './AmendDialog.svelte';
  import type { Held } from './held.ts';

  const { held }: { held: Held } = $props();
  let change = $state<{ class: string; kind: ClassKind; effective: string }>();

  const ofKind = (kind: ClassKind) => held.classes.filter((each) => each.kind === kind).map((each) => each.class);
  const roots = $derived(Object.entries(held.roots).map(([root, className]) => `${root} is ${className}`));
</script>

<Card title="Kinds of class">
  {#snippet actions()}
    {#if seat.has('supervisor')}
      <button class="small" onclick={() => (change = { class: '', kind: 'index', effective: held.nextTradeDate })}>
        Change a class's kind…
      </button>
    {/if}
  {/snippet}
  <p class="muted">
    A class's kind picks its column, and whether LEAPS begin at {held.leapsMonths.other} months or, for an index, at
    {held.leapsMonths.index}. The leveraged funds are model-labelled from their names and undated: correct any that is
    wrong.
  </p>
  <table>
    <thead><tr><th>Kind</th><th>Classes on {formatDay(held.tradeDate)}</th></tr></thead>
    <tbody>
      {#each CLASS_KINDS as kind (kind)}
        <tr>
          <th scope="row" class="nowrap"><strong>{KIND_NAMES[kind]}</strong></th>
          <td>{kind === 'equity' ? 'Every class that is not listed below' : ofKind(kind).join(', ')}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <p class="muted">A root is its own class, less any trailing digits, except that {roots.join(', ')}.</p>
</Card>

{#if held.kindChanges.length > 0}
  <Card title="Changes made here">
    <table>
      <thead><tr><th>Class</th><th>Kind</th><th>From the trade date</th></tr></thead>
      <tbody>
        {#each held.kindChanges.toReversed() as { class: name, kind, effective }, index (index)}
          <tr>
            <th scope="row"><strong>{name}</strong></th><td>{KIND_NAMES[kind]}</td><td>{formatDay(effective)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Card>
{/if}

{#if change}
  {@const fields = change}
  <AmendDialog
    title="Change a class's kind"
    submit="Change it and announce it"
    amendment={fields.class.trim() && fields.effective ? { type: 'class-kind', ...fields } : undefined}
    onclose={() => (change = undefined)}
  >
    <Field label="Class" width="130px"><ClassInput bind:value={fields.class} /></Field>
    <Field label="Kind" width="210px">
      <select bind:value={fields.kind}>
        {#each CLASS_KINDS as kind (kind)}<option value={kind}>{KIND_NAMES[kind]}</option>{/each}
      </select>
    </Field>
    <Field label="First trade date" width="150px">
      <input type="date" min={held.nextTradeDate} bind:value={fields.effective} />
    </Field>
  </AmendDialog>
{/if}
