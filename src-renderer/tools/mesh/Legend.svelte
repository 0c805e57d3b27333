<!-- @component What the colours in the viewport mean. A row with a place brings it into view. -->
<script lang="ts">
  import type { Vec3 } from '../../../src-kernel/math/vec3.ts';
  import { cssColour, type Colour } from '../../viewport/drawing/palette.ts';
  import { centreOn } from '../../viewport/looking.ts';

  interface Row {
    name: string;
    colour: Colour;
    value?: string;
    place?: Vec3;
  }

  const { rows }: { rows: readonly Row[] } = $props();
</script>

<ul>
  {#each rows as { name, colour, value, place }, index (index)}
    <li>
      <span class="swatch" style:background={cssColour(colour)}></span>
      <span class="name">{name}</span>
      {#if place}
        <button type="button" class="link" aria-label="Show {name}" onclick={() => centreOn(place)}>Show</button>
      {/if}
      <span data-fact={name}>{value}</span>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    gap: 6px;
    margin: 0;
    padding: 0;
  }
  li {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .name {
    flex: 1;
  }
</style>
