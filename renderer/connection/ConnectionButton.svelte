<script lang="ts">
  import { connectionDialog } from './connection.svelte.ts';

  const { label = 'Share or join…', isSmall }: { label?: string; isSmall?: boolean } = $props();
</script>

{#if window.reliefDesk}
  <button class:small={isSmall} onclick={() => (connectionDialog.isOpen = true)}>{label}</button>
{/if}
