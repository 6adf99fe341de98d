<script lang="ts" generics="Value extends string">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    options: readonly Value[];
    names?: Record<Value, string>;
    value: Value[];
    /** More boxes for the same group. */
    children?: Snippet;
  }

  let { label, options, names, value = $bindable(), children }: Props = $props();
</script>

<fieldset>
  <legend>{label}</legend>
  <div class="row">
    {@render children?.()}
    {#each options as option (option)}
      <label class="check">
        <input type="checkbox" value={option} bind:group={value} />{names?.[option] ?? option}
      </label>
    {/each}
  </div>
</fieldset>

<style>
  .row {
    gap: 0 12px;
    min-height: 32px;
  }
</style>
