<script lang="ts">
  import Field from './Field.svelte';

  const { label, value, hint }: { label: string; value: string; hint?: string } = $props();
</script>

<!-- A secret that the desk will not show again. Focus selects it, ready to copy. -->
<Field {label} {hint}>
  <input readonly {value} onfocus={(event) => event.currentTarget.select()} spellcheck="false" />
</Field>

<style>
  input {
    font:
      12px ui-monospace,
      monospace;
  }
</style>
