<script lang="ts">
  import { formatDay } from '../../rules/time.ts';
  import Dialog from '../components/Dialog.svelte';
  import Loaded from '../components/Loaded.svelte';
  import { go, href, route } from '../frame/route.svelte.ts';
  import { query } from '../link/query.svelte.ts';
  import { seat } from '../link/seat.svelte.ts';
  import CauseBadges from './CauseBadges.svelte';
  import ReviewForm from './ReviewForm.svelte';
  import StoryStep from './StoryStep.svelte';

  const { entry: seq, ...params } = $derived(route.params);
  const story = query('story', () => (seq ? { seq } : undefined));
  const close = () => go(route.screen, params, { replace: true });
</script>

{#if seq}
  <Dialog title="The story of entry {seq}" width="900px" onclose={close}>
    <Loaded query={story}>
      {#snippet children({ entry, tradeDate, steps, isShortened, causes, whyNotReviewable })}
        <div class="row">
          <p class="grow">
            {#if causes.length > 0}Waits for review: <CauseBadges {causes} />{/if}
          </p>
          <a href={href('review', { day: tradeDate })}>Trade date {formatDay(tradeDate)}</a>
        </div>
        {#if whyNotReviewable}
          <p class="note">{whyNotReviewable}</p>
        {:else}
          {#key entry.seq}
            <ReviewForm
              what="entry {entry.seq}"
              onreview={(review) => seat.call('reviewEntry', { ...review, seq: entry.seq })}
            />
          {/key}
        {/if}
        <ol>
          {#each steps as step (step.entry.seq)}<StoryStep {...step} isChosen={step.entry.seq === entry.seq} />{/each}
        </ol>
        {#if isShortened}<p class="note">This story is longer than is shown. Filter the log to read the rest.</p>{/if}
      {/snippet}
    </Loaded>
  </Dialog>
{/if}

<style>
  ol {
    padding: 0;
    list-style: none;
  }
</style>
