<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    hint?: string;
    /** A CSS width. Without one it takes the room there is. */
    width?: string;
    children: Snippet;
  }

  const { label, hint, width, children }: Props = $props();
</script>

<div class="field" class:fills={!width} style:width>
  <label>
    <span class="caption">{label}</span>
    {@render children()}
  </label>
  {#if hint}<small class="muted">{hint}</small>{/if}
</div>

<style>
  .field,
  label {
    display: flex;
    flex-direction: column;
    gap: 2px;
    min-width: 0;
  }

  :global(.row) > .fills {
    flex: 1 1 140px;
  }
</style>
