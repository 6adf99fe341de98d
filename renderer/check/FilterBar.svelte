<script lang="ts">
  import { VERDICT_CHECKS } from '../../rules/verdict.ts';
  import { OUTCOMES } from '../../rules/vocabulary.ts';
  import { download } from '../components/download.ts';
  import { toasts } from '../frame/toasts.svelte.ts';
  import { seat } from '../link/seat.svelte.ts';
  import type { Filter, Status } from './open-file.svelte.ts';
  import { CHECK_WORDS, dollars, figure, OUTCOME_WORDS, spanOf } from './words.ts';

  const EXPORT_PAGE = 5000;

  let {
    id,
    name,
    classes,
    filter = $bindable(),
  }: { id: string; name: string; classes: Status['classes']; filter: Filter } = $props();
  let exporting = $state<{ percent: number }>();

  /** Each page becomes a Blob at once, which the browser can keep on disk. */
  async function exportCsv() {
    const asked = $state.snapshot(filter);
    const pages: Blob[] = [];
    exporting = { percent: 0 };
    const job = exporting;
    try {
      for (let offset = 0, total = 1; offset < total; offset += EXPORT_PAGE) {
        const page = await seat.call('fileCheckCsv', { id, filter: asked, offset, limit: EXPORT_PAGE });
        if (exporting !== job) return;
        pages.push(new Blob([page.text]));
        total = page.total;
        job.percent = Math.floor((100 * offset) / (total || 1));
      }
      download(`${name.replace(/(\.\w{1,5}){1,2}$/, '')}-verdicts.csv`, new Blob(pages, { type: 'text/csv' }));
    } finally {
      if (exporting === job) exporting = undefined;
    }
  }
</script>

<div class="row">
  <select aria-label="Outcome" bind:value={filter.outcome}>
    <option value={undefined}>Any outcome</option>
    {#each OUTCOMES as outcome (outcome)}<option value={outcome}>{OUTCOME_WORDS[outcome]}</option>{/each}
  </select>
  <select aria-label="Check" bind:value={filter.check}>
    <option value={undefined}>Any check</option>
    {#each VERDICT_CHECKS as check (check)}<option value={check}>{CHECK_WORDS[check]}</option>{/each}
  </select>
  {#if classes.length > 1}
    <select
      aria-label="Class"
      bind:value={filter.class}
      onchange={() => (filter.expirations = filter.strikes = undefined)}
    >
      <option value={undefined}>Any class</option>
      {#each classes as { name, failures } (name)}
        <option value={name}>{name}{failures > 0 ? ` (${figure(failures)})` : ''}</option>
      {/each}
    </select>
  {/if}
  <input
    class="symbol grow"
    type="search"
    aria-label="Series"
    placeholder="Series, or part of one"
    maxlength="60"
    bind:value={filter.series}
  />
  <button onclick={() => (exporting ? (exporting = undefined) : toasts.attempt('Nothing was exported', exportCsv))}>
    {exporting ? `Stop export (${exporting.percent}%)` : 'Export CSV'}
  </button>
</div>
{#if filter.expirations && filter.strikes}
  <p class="row">
    <span class="badge info">
      Expiring {spanOf(filter.expirations, String)}, struck at {spanOf(filter.strikes, dollars)}
    </span>
    <button class="quiet small" onclick={() => (filter.expirations = filter.strikes = undefined)}>
      Show all expirations and strikes
    </button>
  </p>
{/if}
