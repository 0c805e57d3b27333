<!-- @component A plane, drawn a little wider than the box that it cuts, with an arrow that moves it. -->
<script lang="ts">
  import { boxCenter, boxCorners, boxOfPoints, diagonal, growBox, type Box } from '../../../src-kernel/math/box.ts';
  import { makeFrame, toLocal, toWorld } from '../../../src-kernel/math/frame.ts';
  import type { Vec3 } from '../../../src-kernel/math/vec3.ts';
  import { valueOf, type Amount } from '../../state/units.ts';
  import DragHandle from '../../viewport/overlays/DragHandle.svelte';
  import Ghost from '../../viewport/overlays/Ghost.svelte';
  import Lines from '../../viewport/overlays/Lines.svelte';

  interface Props {
    origin: Vec3;
    normal: Vec3;
    bounds: Box;
    offset: Amount;
  }

  let { origin, normal, bounds, offset = $bindable() }: Props = $props();

  const frame = $derived(makeFrame(origin, normal));
  const extent = $derived(
    growBox(boxOfPoints(boxCorners(bounds).map((corner) => toLocal(frame, corner))), diagonal(bounds) / 16),
  );
  const corners = $derived(
    [0, 1, 3, 2].map((i) => boxCorners(extent)[i]).map(([x, y]) => toWorld(frame, x, y, valueOf(offset) || 0)),
  );
  const [x, y] = $derived(boxCenter(extent));
</script>

<Ghost positions={corners.flat()} triangles={[0, 1, 2, 0, 2, 3]} opacity={0.16} />
<Lines polylines={[[...corners, corners[0]]]} colour="selected-line" />
<DragHandle label="Plane offset" origin={toWorld(frame, x, y)} direction={frame.z} bind:value={offset} />
