<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { query } from '../link/query.svelte.ts';

  let { value = $bindable(), ...attributes }: Omit<HTMLInputAttributes, 'value'> & { value: string } = $props();
  const id = $props.id();
  const matches = query('searchClasses', () => (value.trim() && value.length < 40 ? { text: value } : undefined));
</script>

<input class="symbol" list={id} spellcheck="false" autocomplete="off" placeholder=" " bind:value {...attributes} />
<datalist {id}>
  {#each matches.value ?? [] as { symbol, name, dpm } (symbol)}
    <option value={symbol}>{name}{dpm ? ` · ${dpm}` : ''}</option>
  {/each}
</datalist>
