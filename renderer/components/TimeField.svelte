<script lang="ts">
  import type { WallTime } from './wall-time.ts';

  let {
    label,
    placeholder = '24h hh:mm',
    value = $bindable(),
  }: { label: string; placeholder?: string; value: WallTime } = $props();
</script>

<fieldset>
  <legend>{label} (CT)</legend>
  <div>
    <input class="time" aria-label="{label}, time" {placeholder} bind:value={value.time} />
    <input type="date" aria-label="{label}, date" bind:value={value.day} />
  </div>
</fieldset>

<style>
  div {
    display: flex;
    gap: 4px;
    margin-top: 2px;
  }

  .time {
    width: 88px;
  }
</style>
