<script lang="ts">
  import { tick, untrack } from 'svelte';
  import { InputError } from '../../rules/input-error.ts';
  import Evidence from '../check/Evidence.svelte';
  import { evidenceFor } from '../check/evidence.ts';
  import Dialog from '../components/Dialog.svelte';
  import Field from '../components/Field.svelte';
  import Form from '../components/Form.svelte';
  import Loaded from '../components/Loaded.svelte';
  import { toasts } from '../frame/toasts.svelte.ts';
  import { query } from '../link/query.svelte.ts';
  import { seat } from '../link/seat.svelte.ts';
  import { draftOf, missingFrom, termsFrom } from './draft.ts';
  import { reliefForm, type ReliefTask } from './relief-form.svelte.ts';
  import ReliefFields from './ReliefFields.svelte';
  import ReliefPreview from './ReliefPreview.svelte';

  const { task }: { task: ReliefTask } = $props();
  const { changes, request, terms = {} } = untrack(() => task);
  const seen = changes && { id: changes.id, version: changes.version };
  const isNew = !changes && !request;
  const title = changes
    ? `Change relief ${changes.id}`
    : request
      ? `Grant request ${request.id} from ${request.firm}`
      : 'New relief';
  /** If an answer is lost on the way, confirming again cannot grant twice. */
  const idempotencyKey = crypto.randomUUID();

  let draft = $state(draftOf(changes ? { ...changes, reason: '' } : terms, seat.now));
  let emergency = $state('');
  let secondStep = $state<{ terms: string; typed: string }>();
  let secondStepInput = $state<HTMLInputElement>();

  const missing = $derived(missingFrom(draft));
  const preview = query('previewRelief', () =>
    missing ? undefined : { ...termsFrom(draft), reason: 'Preview', changes: seen },
  );
  const secondPersonCause = $derived(preview.value?.secondPersonCause);

  const word = $derived(draft.isVenueWide ? draft.venue : draft.how === 'off' ? 'OFF' : undefined);
  const fingerprint = $derived(JSON.stringify({ ...draft, reason: '' }));
  const isAtSecondStep = $derived(secondStep?.terms === fingerprint);
  const verb = $derived(
    changes ? 'Change and announce' : draft.how === 'off' ? 'Switch off and announce' : 'Grant and announce',
  );

  async function submit() {
    if (missing) throw new InputError(missing);
    const input = {
      ...termsFrom(draft),
      reason: draft.reason,
      emergency: (secondPersonCause && emergency.trim()) || undefined,
    };
    if (!draft.reason.trim()) throw new InputError('Give a reason. It goes into the log and the notice.');
    if (word && !isAtSecondStep) {
      secondStep = { terms: fingerprint, typed: '' };
      await tick();
      return secondStepInput?.focus();
    }
    if (word && secondStep?.typed.trim().toUpperCase() !== word) throw new InputError(`Type ${word} to confirm.`);

    const evidence = await evidenceFor(input);
    const { kind } = await (seen
      ? seat.call('changeRelief', { ...input, ...seen, evidence }, idempotencyKey)
      : seat.call('grantRelief', { ...input, evidence, requestId: request?.id }, idempotencyKey));
    if (kind === 'approval-asked')
      toasts.show({
        tone: 'good',
        title: 'Waiting for a second person',
        text: 'Nothing changes until somebody else approves it under Relief.',
      });
    if (isNew) reliefForm.abandoned = undefined;
    reliefForm.close();
  }

  function abandon() {
    if (isNew && (draft.scope.trim() || draft.reason.trim())) reliefForm.abandoned = $state.snapshot(draft);
    reliefForm.close();
  }

  function stepBackOnEscape(event: KeyboardEvent) {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    secondStepInput?.form?.querySelector<HTMLElement>('button.danger')?.focus();
    secondStep = undefined;
  }

  async function withdraw() {
    if (!seen) return;
    await toasts.attempt('It was not withdrawn', () =>
      seat.call('withdrawRelief', { ...seen, reason: draft.reason.trim() || 'No longer needed' }),
    );
    reliefForm.close();
  }
</script>

<Dialog {title} onclose={abandon} width="1080px">
  <div class="halves">
    <Form
      submit={secondPersonCause && !emergency.trim() ? 'Ask for approval' : verb}
      onsubmit={submit}
      isDangerous={word !== undefined}
    >
      <ReliefFields bind:draft isCheckFixed={Boolean(changes ?? request)} {changes} />
      {#if secondPersonCause}
        <Field
          label="Emergency override"
          hint="{secondPersonCause}, so a second person must approve. Say here why it cannot wait, and it takes effect at once, flagged for review."
        >
          <input bind:value={emergency} />
        </Field>
      {/if}
      {#if secondStep && isAtSecondStep}
        <label class="note bad row">
          <span class="grow">
            {draft.how === 'off' ? 'Nothing will be checked' : 'This applies'}
            {draft.isVenueWide ? `in every class on ${draft.venue}` : 'in this scope'}. Type <strong>{word}</strong> to confirm.
          </span>
          <input
            class="symbol word"
            placeholder=" "
            bind:this={secondStepInput}
            bind:value={secondStep.typed}
            onkeydown={stepBackOnEscape}
          />
        </label>
      {/if}
      {#snippet aside()}
        <span class="muted grow">or press <kbd>Enter</kbd></span>
        {#if changes}<button type="button" onclick={withdraw}>Withdraw it instead</button>{/if}
      {/snippet}
    </Form>

    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <section class="preview" aria-label="What will change" aria-busy={!preview.isCurrent} tabindex="0">
      <div class="stack">
        {#if request}<p class="note"><strong>{request.firm}:</strong> {request.asked.reason}</p>{/if}
        <Evidence
          {draft}
          onsuggest={(multiplier) => (draft = { ...draft, how: 'multiplier', multiplier, leapsMultiplier: '' })}
        />
        {#if missing}
          <p class="muted">{missing} The bands before and after will show here.</p>
          {#if isNew && reliefForm.abandoned}
            {@const { abandoned } = reliefForm}
            <div><button onclick={() => (draft = { ...abandoned })}>Bring back the form that you closed</button></div>
          {/if}
        {:else if preview.problem?.detail.startsWith('Nothing differs')}
          <p class="muted">Move the end, or narrow the classes, phases or effect. To give more, grant new relief.</p>
        {:else}
          <Loaded query={preview}>{#snippet children(preview)}<ReliefPreview {preview} />{/snippet}</Loaded>
        {/if}
      </div>
    </section>
  </div>
</Dialog>

<style>
  .halves {
    display: grid;
    grid-template-columns: 450px 1fr;
    gap: 18px;
  }

  /* It takes its height from the form, so the button stays put while the preview changes. */
  .preview {
    padding: 12px 14px;
    overflow-y: auto;
    border-radius: 8px;
    background: var(--page);
    contain: size;
  }

  .word {
    width: 80px;
    color: var(--text);
  }
</style>
