<script lang="ts">
  import { formatTime, instantOf, type Stamp } from '../../rules/time.ts';
  import { seat } from '../link/seat.svelte.ts';

  const { at }: { at: Stamp } = $props();
</script>

<time class="nowrap" datetime={at}>{formatTime(instantOf(at), seat.now)}</time>
