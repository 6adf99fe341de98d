<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import Field from '../components/Field.svelte';
  import Form from '../components/Form.svelte';
  import { seat } from '../link/seat.svelte.ts';
  import type { Notice } from './states.ts';

  /** It shows only for a supervisor's query, which nobody but its addressee is sent. */
  const { notice }: { notice: Notice } = $props();
  let answer = $state<string>();
  const onclose = () => (answer = undefined);
  const send = () => seat.call('answerQuery', { query: notice.seq, answer: answer ?? '' }).then(onclose);
</script>

{#if notice.kind === 'entry-reviewed'}
  <button class="small" aria-label="Answer: {notice.title}" onclick={() => (answer = '')}>Answer…</button>
{/if}

{#if answer !== undefined}
  <Dialog title={notice.title} width="560px" {onclose}>
    <Form submit="Send the answer" onsubmit={send}>
      <p class="note">{notice.text}</p>
      <Field label="Answer" hint="It goes to {notice.actor}, and into the log with your name.">
        <input bind:value={answer} />
      </Field>
    </Form>
  </Dialog>
{/if}
