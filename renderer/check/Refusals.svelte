<script lang="ts">
  import { figure } from './words.ts';

  interface Props {
    refusals: readonly { file?: string; line?: number; cause: string }[];
    /** How many there are, which may be more than are listed. */
    count: number;
  }

  const { refusals, count }: Props = $props();
  const namesFiles = $derived(refusals.some(({ file }) => file !== refusals[0]?.file));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section aria-label="Refused rows" tabindex="0">
  <table class="dense">
    <thead>
      <tr>
        {#if namesFiles}<th>File</th>{/if}<th class="number line">Line</th><th>Why it was refused</th>
      </tr>
    </thead>
    <tbody>
      {#each refusals as { file, line, cause }, index (index)}
        <tr>
          {#if namesFiles}<td>{file}</td>{/if}<td class="number">{line}</td><td>{cause}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</section>
{#if count > refusals.length}<p class="muted">These are the first {figure(refusals.length)} of {figure(count)}.</p>{/if}

<style>
  section {
    max-height: 55vh;
    overflow-y: auto;
  }

  .line {
    width: 70px;
  }
</style>
