<script lang="ts">
  import { onDestroy } from 'svelte';
  import { Plane, Vector3 } from 'three';
  import { boxCenter, boxCorners } from '../../../src-kernel/math/box.ts';
  import { dot, length, negate, normalize, ORIGIN, reject, type Vec3 } from '../../../src-kernel/math/vec3.ts';
  import DirectionField from '../../kit/fields/DirectionField.svelte';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import SliderField from '../../kit/fields/SliderField.svelte';
  import ToolForm from '../../kit/ToolForm.svelte';
  import { bodyEntity, type Entity } from '../../state/entity.ts';
  import { valueOf, vectorOf, type Amount } from '../../state/units.ts';
  import { boundsOfEntities } from '../../viewport/looking.ts';
  import DragHandle from '../../viewport/overlays/DragHandle.svelte';
  import PickInput from '../../viewport/overlays/PickInput.svelte';
  import { view } from '../../viewport/view.svelte.ts';

  const before = view.section;
  const bounds = boundsOfEntities(view.drawn.map(({ part }) => bodyEntity(part.id))) ?? { min: ORIGIN, max: ORIGIN };
  const middle = boxCenter(bounds);
  const rounded = (value: number): number => Number(value.toFixed(3)) + 0;

  const first = before?.normal.toArray() ?? sideFacingEye();
  let direction: readonly Amount[] = $state.raw(first);
  /** Measured along `axis`, so that reversing the side that is cut away leaves the plane where it is. */
  let position: Amount = $state(rounded(dot(before?.coplanarPoint(new Vector3()).toArray() ?? middle, axisOf(first))));

  const normal = $derived(length(vectorOf(direction)) > 0 ? normalize(vectorOf(direction)) : undefined);
  const axis = $derived(normal ? axisOf(normal) : ORIGIN);
  const reach = $derived(boxCorners(bounds).map((corner) => dot(corner, axis)));

  function sideFacingEye(): Vec3 {
    const { x, y } = view.camera.backward;
    return Math.abs(x) > Math.abs(y) ? [Math.sign(x), 0, 0] : [0, y > 0 ? 1 : -1, 0];
  }

  /** The normal or its opposite, whichever runs with the axis that it is nearest to. */
  function axisOf(unit: Vec3): Vec3 {
    return Math.max(...unit) >= -Math.min(...unit) ? unit : negate(unit);
  }

  function turn(next: readonly Amount[]): void {
    const former = axis;
    direction = next;
    if (dot(former, axis) < 1 - 1e-9) position = rounded(dot(middle, axis));
  }

  function take([face]: readonly Entity[]): void {
    if (face?.normal) turn(face.normal.map((x) => Number(x.toFixed(6)) + 0));
  }

  $effect(() => {
    if (normal) view.section = new Plane(new Vector3(...normal), -valueOf(position) * dot(normal, axis));
  });

  let applied = false;
  onDestroy(() => {
    if (!applied) view.section = before;
  });
</script>

<ToolForm
  hint="Drag the arrow, or click a face to cut parallel to it. Enter keeps the section."
  onapply={() => (applied = true)}
>
  <DirectionField label="Side cut away" bind:value={() => direction, turn} />
  <NumberField label="Position" bind:value={position} />
  <SliderField
    label="Slide"
    min={Math.min(...reach)}
    max={Math.max(...reach)}
    bind:value={() => valueOf(position), (value) => (position = rounded(value))}
  />
</ToolForm>

<PickInput kinds={['face']} {take} />
{#if normal}<DragHandle
    label="Section position"
    origin={reject(middle, normal)}
    direction={axis}
    bind:value={position}
  />{/if}
