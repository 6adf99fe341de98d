<script lang="ts">
  import { shortList } from '../../rules/relief-words.ts';
  import { href } from '../frame/route.svelte.ts';
  import { query } from '../link/query.svelte.ts';

  const subscribers = query('listSubscribers', () => ({}));
  const firms = $derived([...new Set(subscribers.value?.filter(({ cause }) => cause).map(({ firm }) => firm))]);
</script>

{#if firms.length > 0}
  <p class="note bad" role="status">
    Not every notice has reached {shortList(firms, 3)}.
    <a href={href('notices', { view: 'subscribers' })}>See why</a>
  </p>
{/if}
