<script lang="ts">
  import Page from '../components/Page.svelte';
  import Tabs from '../components/Tabs.svelte';
  import { route } from '../frame/route.svelte.ts';
  import { seat } from '../link/seat.svelte.ts';
  import BroadcastDialog from './BroadcastDialog.svelte';
  import DeliveryWarning from './DeliveryWarning.svelte';
  import Inbox from './Inbox.svelte';
  import MailServer from './MailServer.svelte';
  import NoticeList from './NoticeList.svelte';
  import Subscribers from './Subscribers.svelte';
  import ToAnnounce from './ToAnnounce.svelte';

  const isStaff = $derived(seat.has('help-desk', 'supervisor'));
  let isBroadcasting = $state(false);
</script>

<Page title="Notices" lead="Every change goes to the floor, to terminals and to subscribers.">
  {#snippet actions()}
    {#if isStaff}<button onclick={() => (isBroadcasting = true)}>Broadcast…</button>{/if}
  {/snippet}

  {#if isStaff}
    <Tabs label="Parts of Notices" views={{ notices: 'Notices', subscribers: 'Subscribers and mail' }} />
  {/if}
  {#if isStaff && route.params.view === 'subscribers'}
    {#if seat.desk === 'practice'}
      <p class="note info">The practice desk sends no mail and no webhooks, so neither can be set up here.</p>
    {/if}
    <Subscribers />
    <MailServer />
  {:else}
    {#if isStaff}<DeliveryWarning />{/if}
    <div class="columns">
      {#if isStaff}<ToAnnounce />{/if}
      {#if seat.account}<Inbox />{/if}
    </div>
    <NoticeList />
  {/if}
</Page>

{#if isBroadcasting}<BroadcastDialog onclose={() => (isBroadcasting = false)} />{/if}
