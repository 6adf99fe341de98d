<script lang="ts">
  import { addMonths } from '../../rules/day.ts';
  import { formatCycle } from '../../rules/time.ts';
  import Field from '../components/Field.svelte';
  import { useOverview } from '../link/overview.ts';

  let { label, value = $bindable(), none }: { label: string; value: string; none?: string } = $props();

  const overview = useOverview();
  const cycles = $derived(
    Array.from({ length: 25 }, (_, ahead) => addMonths(`${overview.current.nextCycle}-01`, ahead).slice(0, 7)),
  );

  $effect(() => {
    if (!value && !none) value = overview.current.nextCycle;
  });
</script>

<Field {label} width="180px">
  <select bind:value>
    {#if none}<option value="">{none}</option>{/if}
    {#each cycles as cycle (cycle)}<option value={cycle}>{formatCycle(cycle)} expiration</option>{/each}
  </select>
</Field>
