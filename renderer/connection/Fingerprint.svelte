<script lang="ts">
  const { value }: { value: string } = $props();
  const pairs = $derived(value.split(':'));
</script>

<figure>
  <figcaption class="caption">Certificate fingerprint (SHA-256)</figcaption>
  <code class="note">{pairs.slice(0, 16).join(':')}:<br />{pairs.slice(16).join(':')}</code>
</figure>

<style>
  figure {
    margin: 0;
  }

  code {
    display: block;
    font-size: 14px;
    user-select: all;
  }
</style>
