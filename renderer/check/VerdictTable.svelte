<script lang="ts">
  import { untrack } from 'svelte';
  import { plural } from '../../rules/relief-words.ts';
  import { formatTime } from '../../rules/time.ts';
  import ProblemNote from '../components/ProblemNote.svelte';
  import { query } from '../link/query.svelte.ts';
  import type { Filter } from './open-file.svelte.ts';
  import { ROW_PX, RowWindow } from './row-window.svelte.ts';
  import { CHECK_WORDS, figure, OUTCOME_TONES, OUTCOME_WORDS } from './words.ts';

  /** Five of these are fetched around the rows in view, so that steady scrolling meets no gap. */
  const STEP = 50;
  const ACTIONS = { reject: 'Reject', 'route-omt': 'To OMT' };

  const { id, filter }: { id: string; filter: Filter } = $props();
  const uid = $props.id();

  let heightPx = $state(0);
  let cursor = $state(0);
  const view: RowWindow = new RowWindow(() => ({ rows: total, heightPx: Math.max(heightPx - ROW_PX, 0) }));
  const first = $derived(Math.floor(view.top));
  const page = query('fileCheckRows', () => ({
    id,
    filter,
    offset: Math.max(0, Math.floor(first / STEP) - 1) * STEP,
    limit: 5 * STEP,
  }));
  const total = $derived(page.value?.total ?? 0);
  const rowAt = (index: number) => page.value?.rows[index - page.value.offset];
  const shown = $derived(
    Array.from({ length: Math.min(Math.ceil(view.rowsInView) + 1, total - first) }, (_, at) => first + at),
  );

  // The chosen row stays explained after it has scrolled out of the rows fetched.
  const chosen = query('fileCheckRows', () => ({ id, filter, offset: cursor, limit: 1 }));
  const explained = $derived(rowAt(cursor) ?? chosen.value?.rows[0]);

  $effect.pre(() => {
    JSON.stringify(filter);
    cursor = 0;
    untrack(() => view.moveTo(0));
  });

  function onkeydown(event: KeyboardEvent) {
    const screenful = Math.floor(view.rowsInView);
    const by = { ArrowDown: 1, ArrowUp: -1, PageDown: screenful, PageUp: -screenful, Home: -total, End: total }[
      event.key
    ];
    if (by === undefined) return;
    event.preventDefault();
    cursor = Math.max(0, Math.min(cursor + by, total - 1));
    view.reveal(cursor);
  }
</script>

<ProblemNote problem={page.problem} />
<div
  class="scroller"
  bind:this={view.scroller}
  bind:clientHeight={heightPx}
  onscroll={view.onscroll}
  onwheel={view.onwheel}
>
  <div class="view" style:--row="{ROW_PX}px">
    <table
      role="grid"
      tabindex="0"
      aria-label="Verdicts"
      aria-rowcount={total + 1}
      aria-activedescendant={shown.includes(cursor) ? `${uid}-${cursor}` : undefined}
      {onkeydown}
    >
      <thead>
        <tr aria-rowindex="1">
          <th class="number" style:width="12%">Line</th>
          <th style:width="29%">Series</th>
          <th style:width="13%">Check</th>
          <th class="number" style:width="14%">Actual</th>
          <th class="number" style:width="14%">Allowed</th>
          <th>Outcome</th>
        </tr>
      </thead>
      <tbody style:translate="0 {(first - view.top) * ROW_PX}px">
        {#each shown as index (index)}
          {@const row = rowAt(index)}
          <tr
            id="{uid}-{index}"
            aria-rowindex={index + 2}
            aria-selected={index === cursor}
            onclick={() => (cursor = index)}
          >
            {#if row}
              <td class="number muted">{row.line}</td>
              <td>{row.series}</td>
              <td>{CHECK_WORDS[row.check]}</td>
              <td class="number">{row.actual}</td>
              <td class="number">{row.allowed}</td>
              <td class={OUTCOME_TONES[row.outcome] ?? 'muted'}>
                {OUTCOME_WORDS[row.outcome]}{row.action ? `: ${ACTIONS[row.action]}` : ''}
              </td>
            {:else}<td colspan="6" class="muted">…</td>{/if}
          </tr>
        {/each}
      </tbody>
    </table>
    {#if page.value && total === 0}<p class="muted none">No check matches. Widen the filters above.</p>{/if}
  </div>
  <div style:height="{view.travelPx}px"></div>
</div>

{#if explained && total > 0}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <section aria-label="Explanation" aria-live="polite" tabindex="0">
    <p class="row">
      <span class="grow"><strong>{explained.series}</strong> {explained.entered}</span>
      <small class="muted">{figure(cursor + 1)} of {plural(total, 'check')}</small>
    </p>
    <ol>
      {#each explained.why ?? [] as step, index (index)}<li>{step}</li>{/each}
    </ol>
    <small class="muted">
      {formatTime(explained.at)} · {explained.file}, line {explained.line}{explained.id ? ` · ${explained.id}` : ''}
    </small>
  </section>
{/if}

<style>
  .scroller {
    flex: 1;
    overflow: hidden auto;
    contain: strict;
  }

  .scroller:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }

  .view {
    position: sticky;
    top: 0;
    height: 100%;
    overflow: clip;
  }

  table {
    border-collapse: separate;
    border-spacing: 0;
    outline: none;
    table-layout: fixed;
    cursor: default;
  }

  thead {
    position: relative;
    z-index: 1;
    background: var(--surface);
  }

  th,
  td {
    height: var(--row);
    padding-block: 0;
    overflow: hidden;
    border-bottom: 1px solid var(--line);
    text-overflow: ellipsis;
    vertical-align: middle;
    white-space: nowrap;
  }

  tr[aria-selected='true'] {
    background: var(--accent-tint);
    box-shadow: inset 3px 0 var(--accent);
  }

  .none {
    padding: 16px 8px;
  }

  section {
    height: 112px;
    padding: 7px 10px;
    overflow-y: auto;
    border-radius: var(--radius);
    background: var(--page);
  }

  ol {
    padding-left: 18px;
  }
</style>
