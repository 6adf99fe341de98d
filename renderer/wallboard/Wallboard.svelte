<script lang="ts">
  import { SECOND_MS, timeOfDay } from '../../rules/time.ts';
  import TimeLeft from '../components/TimeLeft.svelte';
  import { href } from '../frame/route.svelte.ts';
  import { useOverview } from '../link/overview.ts';
  import { seat } from '../link/seat.svelte.ts';
  import { tilesOf } from './tiles.ts';

  const PAGE_MS = 10 * SECOND_MS;

  const overview = useOverview();
  const tiles = $derived(tilesOf(overview.current));
  const side = $derived(tiles.length > 9 ? 4 : 3);
  const perPage = $derived(side * side);
  const pages = $derived(Math.max(1, Math.ceil(tiles.length / perPage)));
  let turns = $state(0);
  const page = $derived(turns % pages);

  /** The whole page, so that the warning of a lost link stays in view. */
  function toggleFullScreen() {
    void (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen());
  }

  $effect(() => {
    const turning = setInterval(() => (turns += 1), PAGE_MS);
    return () => {
      clearInterval(turning);
      if (document.fullscreenElement) void document.exitFullscreen();
    };
  });
</script>

<svelte:head><title>Wallboard · Relief Desk</title></svelte:head>

<main class="stack">
  <div class="row">
    <h1 class="grow">
      Not standard today {#if pages > 1}<span class="muted">page {page + 1} of {pages}</span>{/if}
    </h1>
    <button onclick={toggleFullScreen}>Full screen</button>
    <a class="button" href={href('bands')}>Leave the wallboard</a>
    <strong class="clock">{timeOfDay(seat.now)} CT</strong>
  </div>
  {#if tiles.length > 0}
    <ul style:--side={side}>
      {#each tiles.slice(page * perPage, (page + 1) * perPage) as { names, news, detail, tone, from, until }, index (index)}
        {@const subject = names.join(' ')}
        <li class={tone}>
          <strong class:long={subject.length > 10}>{subject}</strong>
          <span class="news">{news}</span>
          <span class="detail">
            {detail}{#if until}&nbsp;· <TimeLeft {from} {until} />{/if}
          </span>
        </li>
      {/each}
    </ul>
  {:else if !seat.link.isLost}
    <p class="calm good">All bands are standard</p>
  {/if}
</main>

<style>
  main {
    flex: 1;
    padding: 1.2vw;
  }

  h1,
  .clock {
    font-size: 2.4vw;
    line-height: 1.1;
  }

  .clock {
    margin-left: 1vw;
  }

  ul {
    display: grid;
    flex: 1;
    grid-template: repeat(var(--side), minmax(0, 1fr)) / repeat(var(--side), minmax(0, 1fr));
    gap: 0.8vw;
    min-height: 0;
    padding: 0;
    font-size: calc(min(4.2vw, 7.4vh) / var(--side));
  }

  li {
    display: flex;
    flex-direction: column;
    justify-content: center;
    padding: 0 1em;
    overflow: hidden;
    border-radius: 10px;
    background: var(--tint);
    line-height: 1.2;
  }

  li strong {
    color: var(--text);
    font-size: 2.6em;
  }

  li strong::first-letter,
  .news::first-letter {
    text-transform: uppercase;
  }

  li strong.long {
    font-size: 1.5em;
  }

  .news {
    font-size: 1.6em;
    font-weight: 700;
  }

  .detail {
    color: var(--text);
  }

  .calm {
    margin: auto;
    font-size: 5vw;
    font-weight: 650;
  }
</style>
