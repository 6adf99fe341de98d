<script lang="ts">
  import Field from '../components/Field.svelte';

  let { label, value = $bindable() }: { label: string; value: string } = $props();
</script>

<Field {label} width="96px">
  <input inputmode="decimal" bind:value={() => value, (text: string) => (value = text.replace(/[$\s]/g, ''))} />
</Field>
