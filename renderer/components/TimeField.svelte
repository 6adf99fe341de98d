<script lang="ts">
  import type { WallTime } from './wall-time.ts';

  let { label, value = $bindable() }: { label: string; value: WallTime } = $props();
</script>

<fieldset>
  <legend>{label} (CT)</legend>
  <div>
    <input class="time" aria-label="{label}, time" placeholder="hh:mm" bind:value={value.time} />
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
    width: 78px;
  }
</style>
