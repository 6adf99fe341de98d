<script lang="ts">
  import type { BandChange } from '../../rules/band-changes.ts';
  import { shortList } from '../../rules/relief-words.ts';
  import { CHECK_NAMES, PHASE_NAMES, RANGE_NAMES } from '../../rules/vocabulary.ts';

  const { changes }: { changes: readonly BandChange[] } = $props();
</script>

<div class="changes">
  {#each changes as { venue, check, subjects, phases, appliesTo, rows }, index (index)}
    <table class="dense">
      <caption>
        <strong title={subjects.join(', ')}>{shortList(subjects, 8)}</strong>
        <span class="muted">{venue} {CHECK_NAMES[check].toLowerCase()}</span><br />
        <span class="muted">{appliesTo}: {phases.map((phase) => PHASE_NAMES[phase].toLowerCase()).join(', ')}</span>
      </caption>
      <thead>
        <tr><th>{RANGE_NAMES[check]}</th><th class="number">Before</th><th class="number">After</th></tr>
      </thead>
      <tbody>
        {#each rows as [range, before, after] (range)}
          <tr>
            <th scope="row" class="nowrap">{range}</th>
            <td class="number">{before ?? 'Off'}</td>
            <td class="number" class:changed={after !== before}>{after ?? 'Off'}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/each}
</div>

<style>
  .changes {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(250px, 1fr));
    gap: 12px 20px;
    align-items: start;
    font-size: 12px;
  }

  table {
    break-inside: avoid;
  }

  th:first-child {
    padding-left: 0;
  }

  .changed {
    color: var(--warn);
    font-weight: 650;
  }
</style>
