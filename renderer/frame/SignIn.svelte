<script lang="ts">
  import Field from '../components/Field.svelte';
  import Form from '../components/Form.svelte';
  import { seat } from '../link/seat.svelte.ts';

  let name = $state('');
  let password = $state('');
</script>

<Form submit="Sign in" onsubmit={() => seat.signIn(name, password)}>
  {#if seat.problem}<p class="note warn">{seat.problem.detail}</p>{/if}
  <Field label="Name"><input bind:value={name} autocomplete="username" {@attach (input) => input.focus()} /></Field>
  <Field label="Password"><input type="password" bind:value={password} autocomplete="current-password" /></Field>
</Form>
