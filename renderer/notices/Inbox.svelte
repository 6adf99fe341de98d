<script lang="ts">
  import { query } from '../link/query.svelte.ts';
  import Owed from './Owed.svelte';
  import { acknowledge } from './states.ts';

  const owed = query('inbox', () => ({}));
</script>

<Owed
  title="Your inbox"
  {owed}
  verb="Acknowledge"
  verbForMany={(which) => `Acknowledge ${which}`}
  settle={acknowledge}
  whenEmpty="Nothing to acknowledge. Notices that others send while you are signed in appear here."
>
  {#snippet body({ title, text })}
    {#if title !== text}<strong>{title}</strong>{/if}
    <p>{text}</p>
  {/snippet}
</Owed>
