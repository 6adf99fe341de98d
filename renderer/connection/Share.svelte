<script lang="ts">
  import type { ConnectionState, Sharing, Shell } from '../../electron/shell/bridge.ts';
  import { plural } from '../../rules/relief-words.ts';
  import Card from '../components/Card.svelte';
  import Choice from '../components/Choice.svelte';
  import Field from '../components/Field.svelte';
  import Form from '../components/Form.svelte';
  import { valueOf } from './connection.svelte.ts';
  import Fingerprint from './Fingerprint.svelte';

  interface Props {
    shell: Shell;
    connection: ConnectionState;
    onchange: () => unknown;
  }

  const { shell, connection, onchange }: Props = $props();
  const { sharing, sharingProblem } = $derived(connection);
  let chosenPort = $state<number>();
  let certificate = $state<Sharing['certificate']>('generated');

  const share = () => valueOf(shell.share({ port: chosenPort ?? connection.port, certificate })).then(onchange);
  const stop = () => valueOf(shell.stopSharing()).then(onchange);
</script>

<Card title="Share this desk">
  {#snippet status()}
    <span class="badge" class:good={sharing}>
      {sharing ? `Shared, ${plural(sharing.seats, 'seat')} connected` : 'Off'}
    </span>
  {/snippet}
  {#if sharing}
    <Form
      submit={sharing.seats > 0 ? `Stop sharing and cut off ${plural(sharing.seats, 'seat')}` : 'Stop sharing'}
      isDangerous={sharing.seats > 0}
      onsubmit={stop}
    >
      <p class="muted">
        On another computer, join one of these addresses in Relief Desk or open it in a browser. Have them compare the
        fingerprint before they sign in.
      </p>
      <ul aria-label="Addresses">
        {#each sharing.addresses as address (address)}<li><code>{address}</code></li>{/each}
      </ul>
      <Fingerprint value={sharing.fingerprint} />
    </Form>
  {:else}
    <Form submit={certificate === 'site' ? 'Choose the files and share' : 'Share on the network'} onsubmit={share}>
      {#if sharingProblem}<p class="note warn">{sharingProblem}</p>{/if}
      <p class="muted">Other seats connect over TLS, and each must sign in. It stays shared after a restart.</p>
      <div class="row fields">
        <Field label="Port" width="100px">
          <input type="number" min="0" max="65535" placeholder={String(connection.port)} bind:value={chosenPort} />
        </Field>
        <Choice
          label="Certificate"
          options={['generated', 'site']}
          names={{ generated: 'Made by this desk', site: "The site's own" }}
          bind:value={certificate}
        />
      </div>
    </Form>
  {/if}
</Card>

<style>
  ul {
    padding: 0;
    list-style: none;
  }

  code {
    font-size: 14px;
    user-select: all;
  }
</style>
