<script lang="ts">
  import type { Relief } from '../../rules/relief.ts';
  import { formatCycle } from '../../rules/time.ts';
  import EffectBadge from '../components/EffectBadge.svelte';
  import When from '../components/When.svelte';
  import { describeCheck } from '../relief/in-force.ts';
  import Scope from '../relief/Scope.svelte';

  const { relief }: { relief: Relief } = $props();
</script>

<Scope {relief} most={12} />
<EffectBadge {relief} />
<span class="muted">
  {describeCheck(relief)}, {#if relief.throughCycle}through the {formatCycle(relief.throughCycle)} expiration{:else}until
    <When at={relief.until} />{/if}
</span>
