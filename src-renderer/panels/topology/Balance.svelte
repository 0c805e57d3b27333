<!-- @component The counts of a body's entities, laid out as the two sides of the Euler-Poincaré formula. -->
<script lang="ts">
  import type { Survey } from '../../../src-kernel/complex/survey.ts';
  import { formatCount } from '../../state/units.ts';

  const { survey }: { survey: Survey } = $props();

  const { euler, seams } = $derived(survey);
  const sides = $derived([
    [
      { sign: 1, name: 'Vertices', count: euler.vertices, tip: '' },
      { sign: -1, name: 'Edges', count: euler.edges, tip: '' },
      { sign: 1, name: 'Faces', count: euler.faces, tip: '' },
      { sign: -1, name: 'Hole loops', count: euler.holeLoops, tip: 'The loops of each face after its first' },
    ],
    [
      { sign: 1, name: 'Pieces', count: euler.voidShells, tip: 'Void shells: one for each connected piece' },
      { sign: -1, name: 'Cycles', count: euler.cycles, tip: 'Independent cycles that no face fills' },
      { sign: 1, name: 'Regions', count: euler.finiteRegions, tip: 'Cells and voids' },
    ],
  ]);
  const totals = $derived(sides.map((terms) => terms.reduce((sum, { sign, count }) => sum + sign * count, 0)));
  const hidden = $derived(
    [
      seams.vertices > 0 && `${formatCount(seams.vertices)} ${seams.vertices === 1 ? 'vertex' : 'vertices'}`,
      seams.edges > 0 && `${formatCount(seams.edges)} ${seams.edges === 1 ? 'edge' : 'edges'}`,
    ].filter(Boolean),
  );
</script>

<div class="sides">
  {#each sides as terms, side (side)}
    <dl>
      {#each terms as { sign, name, count, tip }, index (name)}
        <dt data-tip={tip || undefined}><span class="sign">{index === 0 ? '' : sign > 0 ? '+' : '−'}</span>{name}</dt>
        <dd data-fact={name}>{formatCount(count)}</dd>
      {/each}
    </dl>
  {/each}
</div>
<p class="balance">
  <span class="muted">Euler–Poincaré</span>
  <strong class:unbalanced={totals[0] !== totals[1]} data-fact="Balance">
    {totals.map(formatCount).join(totals[0] === totals[1] ? ' = ' : ' ≠ ')}
  </strong>
</p>
{#if hidden.length > 0}
  <p class="muted note">Includes {hidden.join(' and ')} at the seams of closed curves and surfaces.</p>
{/if}

<style>
  .sides {
    display: grid;
    grid-template-columns: 6fr 5fr;
    align-items: start;
    gap: 16px;
  }
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 3px 6px;
  }
  dt {
    color: var(--text-muted);
    white-space: nowrap;
  }
  dd {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .sign {
    display: inline-block;
    width: 13px;
  }
  .balance {
    display: flex;
    justify-content: space-between;
    padding-top: 6px;
    border-top: 1px solid var(--line);
  }
  strong {
    color: var(--success);
    font-weight: 600;
  }
  .unbalanced {
    color: var(--danger);
  }
  .note {
    font-size: var(--text-tiny);
  }
</style>
