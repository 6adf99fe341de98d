<script lang="ts">
  import Page from '../components/Page.svelte';
  import { seat } from '../link/seat.svelte.ts';
  import Accounts from './Accounts.svelte';
  import OwnPassword from './OwnPassword.svelte';
  import Policy from './Policy.svelte';
  import Tokens from './Tokens.svelte';
</script>

<Page
  title="People"
  lead={seat.has('supervisor') ? 'Who may do what at this desk.' : 'Your account. A supervisor manages roles.'}
>
  {#if seat.has('supervisor')}
    <Accounts />
    <Tokens />
  {/if}
  <div class="columns">
    <OwnPassword />
    <Policy />
  </div>
</Page>
