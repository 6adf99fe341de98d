<script lang="ts">
  import type { ConnectionState, Shell } from '../../electron/shell/bridge.ts';
  import Card from '../components/Card.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Form from '../components/Form.svelte';
  import { seat } from '../link/seat.svelte.ts';
  import { connectionDialog, switchDesk, valueOf } from './connection.svelte.ts';
  import Fingerprint from './Fingerprint.svelte';
  import Join from './Join.svelte';
  import Share from './Share.svelte';

  const REFRESH_MS = 1000;

  const { shell }: { shell: Shell } = $props();
  let connection = $state.raw<ConnectionState>();

  const refresh = async () => (connection = await valueOf(shell.connection()));

  $effect(() => {
    void refresh();
    const timer = setInterval(() => void refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  });
</script>

{#if connection}
  <Dialog title="Share or join a desk" width="560px" onclose={() => (connectionDialog.isOpen = false)}>
    {#if connection.joined}
      <Card title="Joined to {connection.joined.address}">
        <Form submit="Leave that desk" onsubmit={() => switchDesk(shell.leave)}>
          <p class="muted">
            That desk keeps the log, and this seat talks only to the certificate below. If it has moved or has a new
            certificate, leave it and join again.
          </p>
          <Fingerprint value={connection.joined.fingerprint} />
        </Form>
      </Card>
    {:else}
      {#if connection.sharing || seat.hello?.isSetUp}<Share {shell} {connection} onchange={refresh} />{/if}
      {#if !connection.sharing}<Join {shell} />{/if}
    {/if}
  </Dialog>
{/if}
