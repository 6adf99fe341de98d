<script lang="ts">
  import type { JoinedDesk, Shell } from '../../electron/shell/bridge.ts';
  import Card from '../components/Card.svelte';
  import Field from '../components/Field.svelte';
  import Form from '../components/Form.svelte';
  import { seat } from '../link/seat.svelte.ts';
  import { switchDesk, valueOf } from './connection.svelte.ts';
  import Fingerprint from './Fingerprint.svelte';

  const { shell }: { shell: Shell } = $props();
  let address = $state('');
  let found = $state.raw<JoinedDesk>();
</script>

<Card title="Join another desk">
  {#if found}
    {@const desk = found}
    <Form submit="They match: join" onsubmit={() => switchDesk(() => shell.join(desk))}>
      <p>
        Compare this with the fingerprint shown on the desk at <strong>{desk.address}</strong>. If they differ, some
        other machine is answering, and it would get your password.
      </p>
      <Fingerprint value={desk.fingerprint} />
      {#snippet aside()}
        <!-- It takes the focus, so that a second Enter cannot confirm what nobody has read. -->
        <button type="button" onclick={() => (found = undefined)} {@attach (button: HTMLElement) => button.focus()}>
          Go back
        </button>
      {/snippet}
    </Form>
  {:else}
    <Form submit="Find the desk" onsubmit={async () => (found = await valueOf(shell.inspect({ address })))}>
      {#if seat.hello?.isSetUp}<p class="muted">
          This computer's own desk and log are kept, and come back when you leave.
        </p>{/if}
      <Field label="Address" hint="The desk shows its address while it is shared.">
        <input bind:value={address} placeholder="desk-1:7183" />
      </Field>
    </Form>
  {/if}
</Card>
