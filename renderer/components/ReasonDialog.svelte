<script lang="ts">
  import Dialog from './Dialog.svelte';
  import Field from './Field.svelte';
  import Form from './Form.svelte';

  interface Props {
    title: string;
    /** What will happen. */
    text?: string;
    submit: string;
    onsubmit: (reason: string) => Promise<unknown>;
    onclose: () => void;
  }

  const { title, text, submit, onsubmit, onclose }: Props = $props();
  let reason = $state('');
</script>

<Dialog {title} {onclose}>
  <Form {submit} onsubmit={() => onsubmit(reason).then(onclose)}>
    {#if text}<p>{text}</p>{/if}
    <Field label="Reason" hint="It goes into the log with your name."><input bind:value={reason} /></Field>
  </Form>
</Dialog>
