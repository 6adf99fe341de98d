<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import Field from '../components/Field.svelte';
  import Form from '../components/Form.svelte';
  import { readSymbols } from '../components/symbols.ts';
  import { seat } from '../link/seat.svelte.ts';

  const { onclose }: { onclose: () => void } = $props();
  let text = $state('');
  let classes = $state('');

  const send = () => seat.call('broadcast', { text, classes: readSymbols(classes) }).then(onclose);
</script>

<Dialog title="Broadcast" width="540px" {onclose}>
  <Form submit="Broadcast" onsubmit={send}>
    <Field label="Message" hint="It is logged, read aloud to the floor, and sent to every seat and to subscribers.">
      <textarea rows="4" bind:value={text}></textarea>
    </Field>
    <Field label="About these classes" hint="Leave it empty to reach every subscriber. Every seat gets it either way.">
      <input class="symbol" placeholder="Optional" spellcheck="false" bind:value={classes} />
    </Field>
  </Form>
</Dialog>
