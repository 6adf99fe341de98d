<script lang="ts">
  import { describeScope } from '../../rules/relief-words.ts';
  import type { Relief } from '../../rules/relief.ts';
  import { href } from '../frame/route.svelte.ts';

  const { relief, most = 6 }: { relief: Relief; most?: number } = $props();
  const names = $derived(relief.classes ?? relief.series);
</script>

<a href={href('bands', { class: names?.[0], venue: relief.venue })} title={names?.join(', ')}>
  {names ? describeScope(relief, most) : `All of ${relief.venue}`}
</a>

<style>
  a {
    color: inherit;
    font-weight: 620;
    text-decoration: none;
  }

  a:hover {
    text-decoration: underline;
  }
</style>
