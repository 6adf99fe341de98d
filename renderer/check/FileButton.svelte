<script lang="ts">
  const { label, onfile, isPrimary }: { label: string; onfile: (file: File) => void; isPrimary?: boolean } = $props();
  let input = $state<HTMLInputElement>();

  function onchange({ currentTarget }: { currentTarget: HTMLInputElement }) {
    const file = currentTarget.files?.[0];
    if (file) onfile(file);
    // Otherwise the same file, mended, could not be chosen again.
    currentTarget.value = '';
  }
</script>

<button type="button" class:primary={isPrimary} onclick={() => input?.click()}>{label}</button>
<input type="file" hidden bind:this={input} {onchange} />
