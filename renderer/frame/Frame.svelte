<script lang="ts">
  import ProblemNote from '../components/ProblemNote.svelte';
  import { query } from '../link/query.svelte.ts';
  import { seat } from '../link/seat.svelte.ts';
  import Doorway from './Doorway.svelte';
  import Workspace from './Workspace.svelte';

  const overview = query('overview', () => ({}));

  // The help desk's screens wait for the relief form, so that nothing typed right after its shortcut is lost.
  let isFormLoading = $state(seat.has('help-desk'));
  if (seat.has('help-desk')) void import('../relief/ReliefDialog.svelte').finally(() => (isFormLoading = false));
</script>

{#if overview.value && !isFormLoading}
  <Workspace overview={overview.value} />
{:else if overview.problem}
  <Doorway lead="No bands can be shown until the desk answers. This seat keeps trying by itself.">
    <ProblemNote problem={overview.problem} />
  </Doorway>
{/if}
