<script lang="ts">
  import type { Relief } from '../../rules/relief.ts';

  const { relief }: { relief: Relief } = $props();

  function inShort({ effect, multiplier = '', leapsMultiplier = multiplier, amount, contracts = 1 }: Relief): string {
    if (effect === 'deactivate') return 'OFF';
    if (effect === 'reduce') return `min ${contracts}`;
    if (amount) return `to ${amount}`;
    return leapsMultiplier === multiplier ? `${multiplier}x` : `${multiplier}x, LEAPS ${leapsMultiplier}x`;
  }
</script>

<span class="badge {relief.effect === 'deactivate' ? 'bad' : 'warn'}">{inShort(relief)}</span>
