<script lang="ts">
  import ProblemNote from '../components/ProblemNote.svelte';
  import { query } from '../link/query.svelte.ts';
  import Doorway from './Doorway.svelte';
  import Workspace from './Workspace.svelte';

  const overview = query('overview', () => ({}));
</script>

{#if overview.value}
  <Workspace overview={overview.value} />
{:else if overview.problem}
  <Doorway lead="No bands can be shown until the desk answers. This seat keeps trying by itself.">
    <ProblemNote problem={overview.problem} />
  </Doorway>
{/if}
