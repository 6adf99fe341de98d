<script lang="ts">
  import type { Notice } from '../../electron/log/entry.ts';
  import type { Channel, Delivery } from '../../electron/notices/outbox.ts';
  import ExactTime from './ExactTime.svelte';

  const { notice, deliveries }: { notice: Notice; deliveries: Delivery[] } = $props();

  const CHANNELS: Record<Channel, { name: string; done: string }> = {
    floor: { name: 'Floor', done: 'announced' },
    terminal: { name: 'Terminal', done: 'acknowledged' },
    mail: { name: 'Mail', done: 'sent' },
    webhook: { name: 'Webhook', done: 'sent' },
  };

  const tallies = $derived(
    Object.entries(CHANNELS).flatMap(([channel, { name, done }]) => {
      const owed = deliveries.filter((delivery) => delivery.channel === channel);
      const sent = owed.filter(({ status }) => status === 'sent').length;
      const text = channel === 'floor' ? `${sent > 0 ? '' : 'not '}${done}` : `${sent} of ${owed.length} ${done}`;
      return owed.length > 0 ? { name, text, isComplete: sent === owed.length } : [];
    }),
  );
</script>

<details>
  <summary class="muted">
    Notice
    {#each tallies as { name, text, isComplete } (name)}
      <span class="badge {isComplete ? 'good' : 'warn'}">{name}: {text}</span>
    {/each}
  </summary>
  <p>{notice.text}</p>
  <table class="dense" aria-label="Deliveries">
    <tbody>
      {#each deliveries as { channel, recipient, status, cause, settledAt, settledBy } (channel + recipient)}
        <tr>
          <th scope="row">{CHANNELS[channel].name} {recipient}</th>
          <td>
            {status === 'sent' ? CHANNELS[channel].done : status}
            {#if settledBy}by {settledBy}{/if}
            {#if settledAt}at <ExactTime at={settledAt} />{/if}
            {#if cause && status !== 'sent'}({cause}){/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</details>

<style>
  summary {
    padding-block: 3px;
  }

  .badge {
    margin-left: 4px;
  }
</style>
