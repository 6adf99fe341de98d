<script lang="ts">
  import { query } from '../link/query.svelte.ts';
  import Owed from './Owed.svelte';
  import { markAnnounced } from './states.ts';

  const owed = query('unannounced', () => ({}));
</script>

<Owed
  title="To read aloud"
  {owed}
  verb="Mark as announced"
  verbForMany={(which) => `Mark ${which} as announced`}
  settle={markAnnounced}
  whenEmpty="Nothing is left to announce. The script for the next change appears here."
>
  {#snippet body({ script })}<p class="script">{script}</p>{/snippet}
</Owed>

<style>
  .script {
    font-size: 15px;
  }
</style>
