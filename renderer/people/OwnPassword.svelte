<script lang="ts">
  import Card from '../components/Card.svelte';
  import Field from '../components/Field.svelte';
  import Form from '../components/Form.svelte';
  import { toasts } from '../frame/toasts.svelte.ts';
  import { seat } from '../link/seat.svelte.ts';

  let current = $state('');
  let password = $state('');
  let again = $state('');

  async function change() {
    if (again !== password) throw new Error('The two new passwords differ. Type them again.');
    await seat.call('changePassword', { current, password });
    current = password = again = '';
    toasts.show({ title: 'Password changed', text: 'Your other seats are signed out.', tone: 'good' });
  }
</script>

<Card title="Your password">
  {#if seat.desk === 'practice'}
    <p class="muted">The practice desk has no passwords. On the live desk you change yours here.</p>
  {:else}
    <Form submit="Change password" onsubmit={change}>
      <div class="row fields">
        <Field label="Current password">
          <input type="password" autocomplete="current-password" bind:value={current} />
        </Field>
        <Field label="New password">
          <input type="password" autocomplete="new-password" placeholder="8 or more characters" bind:value={password} />
        </Field>
        <Field label="New password again">
          <input type="password" autocomplete="new-password" bind:value={again} />
        </Field>
      </div>
    </Form>
  {/if}
</Card>
