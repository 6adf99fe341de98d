<script lang="ts">
  import When from '../components/When.svelte';
  import { href } from '../frame/route.svelte.ts';
  import { query } from '../link/query.svelte.ts';
  import { seat } from '../link/seat.svelte.ts';
  import { acknowledge, CHANNEL_NAMES, wordsFor } from './states.ts';

  const latest = query('notices', () => ({ limit: 3 }));
  const inbox = query('inboxCount', () => (seat.account ? {} : undefined));
</script>

<section aria-label="Latest notices">
  <div class="row">
    <h2 class="grow">Notices</h2>
    {#if inbox.value?.count}
      <a class="badge info" href={href('notices')}>{inbox.value.count} in your inbox</a>
    {/if}
  </div>
  <ul class="list">
    {#each latest.value ?? [] as notice (notice.seq)}
      {@const { floor, terminal } = notice.channels}
      <li class="stack tight">
        <a class="title" href={href('notices', { seq: String(notice.seq) })}>{notice.title}</a>
        <div class="row">
          <small class="muted"><When at={notice.at} /></small>
          {#if seat.has('help-desk', 'supervisor')}
            {#if terminal.owed > 0}<small class="muted">Seats {terminal.sent}/{terminal.owed}</small>{/if}
            {#if floor.state === 'waiting'}<span class="badge warn">{wordsFor('floor', 'waiting')}</span>{/if}
            {#each ['mail', 'webhook'] as const as channel (channel)}
              {#if ['failed', 'retrying'].includes(notice.channels[channel].state)}
                <span class="badge bad">{CHANNEL_NAMES[channel]} failed</span>
              {/if}
            {/each}
          {/if}
          {#if notice.isUnacknowledged}
            <button class="small" aria-label="Acknowledge: {notice.title}" onclick={() => acknowledge([notice])}>
              Acknowledge
            </button>
          {/if}
        </div>
      </li>
    {:else}
      {#if latest.value}<li class="muted">None yet. Changes appear here as they are made.</li>{/if}
    {/each}
  </ul>
</section>

<style>
  .title {
    color: var(--text);
    text-decoration: none;
  }

  .title:hover {
    text-decoration: underline;
  }

  li .row {
    row-gap: 4px;
  }
</style>
