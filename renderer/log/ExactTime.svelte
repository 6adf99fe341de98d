<script lang="ts">
  import { calendarDayOf, instantOf, timeOfDay, type Stamp } from '../../rules/time.ts';

  /** In a column whose heading says CT, the zone can be left out. */
  const { at, zone = ' CT' }: { at: Stamp; zone?: string } = $props();
</script>

<time class="nowrap" datetime={at}>{calendarDayOf(instantOf(at))} {timeOfDay(instantOf(at))}{zone}</time>
