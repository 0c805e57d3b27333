<!-- @component Progress, and a way to cancel. It appears late, so that quick work shows nothing. -->
<script lang="ts">
  import { app } from '../state/app.svelte.ts';
  import { attempt } from '../state/messages.svelte.ts';
  import { session } from '../state/session.ts';

  const DELAY_MILLISECONDS = 400;

  let isLate = $state(false);

  const job = $derived(app.jobs.at(0));
  const id = $derived(job?.id);

  $effect(() => {
    if (id === undefined) return void (isLate = false);
    const timer = setTimeout(() => (isLate = true), DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  });
</script>

{#if job && isLate}
  {@const percent = job.fraction === undefined ? undefined : Math.round(100 * job.fraction)}
  <div class="job">
    <span class="ellipsis">{job.label}</span>
    <span class="muted">{percent === undefined ? '' : `${percent}%`}</span>
    <button class="button" onclick={() => attempt(() => session.cancel(job.id))}>Cancel</button>
    <div class="track" role="progressbar" aria-label={job.label} aria-valuenow={percent}>
      <div class:unknown={percent === undefined} style:width="{percent ?? 30}%"></div>
    </div>
  </div>
{/if}

<style>
  .job {
    position: absolute;
    top: 12px;
    left: 50%;
    z-index: 2;
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    align-items: center;
    gap: 5px 12px;
    width: min(340px, 90%);
    padding: 9px 10px 11px 14px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
    font-variant-numeric: tabular-nums;
    translate: -50%;
  }
  .button {
    grid-area: 1 / 3 / 3;
  }
  .track {
    grid-column: 1 / 3;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--line);
  }
  .track div {
    height: 100%;
    background: var(--accent);
  }
  .unknown {
    animation: sweep 1.4s steps(28) infinite;
  }
  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 340%;
    }
  }
</style>
