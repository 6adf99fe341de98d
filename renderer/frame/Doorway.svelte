<script lang="ts">
  import type { Snippet } from 'svelte';
  import icon from '../../build/icons/app.svg';
  import ConnectionButton from '../connection/ConnectionButton.svelte';
  import { seat } from '../link/seat.svelte.ts';

  const { lead, width = '380px', children }: { lead: string; width?: string; children: Snippet } = $props();
</script>

<main class="stack" style:width>
  <div class="row">
    <img src={icon} alt="" width="40" height="40" />
    <h1>Relief Desk</h1>
  </div>
  <p class="muted">{lead}</p>
  {@render children()}
  {#if !seat.hello?.isLocal}<div><ConnectionButton label="Change desk…" isSmall /></div>{/if}
</main>

<style>
  main {
    max-width: calc(100vw - 32px);
    margin: 9vh auto 24px;
  }

  h1 {
    font-size: 24px;
  }
</style>
