<script lang="ts">
  import Dialog from './Dialog.svelte';
  import Form from './Form.svelte';

  interface Props {
    title: string;
    /** What will happen. */
    text: string;
    submit: string;
    onsubmit: () => Promise<unknown>;
    onclose: () => void;
  }

  const { title, text, submit, onsubmit, onclose }: Props = $props();
</script>

<Dialog {title} {onclose}>
  <Form {submit} isDangerous onsubmit={() => onsubmit().then(onclose)}><p>{text}</p></Form>
</Dialog>
