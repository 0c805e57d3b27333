<!-- @component A dimension's value. A click types a new one, and a drag moves the label. -->
<script lang="ts">
  import { toWorld, type Frame } from '../../../../src-kernel/math/frame.ts';
  import { add2, sub2, type Vec2 } from '../../../../src-kernel/math/vec2.ts';
  import NumberInput from '../../../kit/fields/NumberInput.svelte';
  import { formatAngle, formatNumber, unitLength, valueOf, type Amount } from '../../../state/units.ts';
  import Label from '../../../viewport/overlays/Label.svelte';
  import { view } from '../../../viewport/view.svelte.ts';
  import type { Rule } from '../sheet.ts';
  import type { Sketcher } from '../sketcher.svelte.ts';

  interface Props {
    sketcher: Sketcher;
    frame: Frame;
    rule: Rule;
    /** None for a dimension that is still being placed. */
    index?: number;
    name?: string;
    anchor: Vec2;
    at: Vec2;
  }

  const { sketcher, frame, rule, index, name = '', anchor, at }: Props = $props();

  let typed: Amount = $state('');
  let grip: { screen: Vec2; offset: Vec2; moved: boolean } | undefined;

  const measure = $derived(rule.type === 'angle' ? 'angle' : 'length');
  const text = $derived.by(() => {
    const size = valueOf(rule.value ?? 0, measure);
    const sign = rule.type === 'radius' ? 'R' : rule.type === 'diameter' ? 'Ø' : '';
    return measure === 'angle' ? formatAngle(size) : sign + formatNumber(size / unitLength());
  });
  const isFormula = $derived(typeof rule.value === 'string' && !/^[\d.]+ in$/.test(rule.value));
  const tone = $derived(
    sketcher.solved?.conflicting.includes(index ?? -1) ? 'error' : sketcher.pickedRule === index ? 'accent' : 'plain',
  );

  function startTyping(box: HTMLElement): void {
    typed = '';
    box.querySelector('input')?.focus();
  }

  function finishTyping(keep: boolean): void {
    if (index === undefined || sketcher.editedRule !== index) return;
    sketcher.editedRule = undefined;
    if (!keep || typed === '') return;
    sketcher.checkpoint();
    sketcher.amendRule(index, { value: typed });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    if (event.key === 'Escape' || (event.target as HTMLInputElement).checkValidity())
      finishTyping(event.key === 'Enter');
  }

  function onpointerdown(event: PointerEvent & { currentTarget: Element }): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    grip = { screen: [event.clientX, event.clientY], offset: sub2(at, anchor), moved: false };
  }

  function onpointermove({ clientX, clientY, buttons }: PointerEvent): void {
    if (!grip || !buttons || index === undefined) return;
    const [dx, dy] = sub2([clientX, clientY], grip.screen);
    grip.moved ||= Math.hypot(dx, dy) > 4;
    if (!grip.moved) return;
    // The screen's images of the plane's two axes turn the drag back into the plane.
    const [origin, alongX, alongY] = [at, add2(at, [1, 0]), add2(at, [0, 1])].map((each) =>
      view.camera.project(toWorld(frame, ...each)),
    );
    const [[a, b], [c, d]] = [sub2(alongX, origin), sub2(alongY, origin)];
    sketcher.amendRule(index, {
      label: add2(grip.offset, [(dx * d - dy * c) / (a * d - b * c), (dy * a - dx * b) / (a * d - b * c)]),
    });
  }

  function onclick(): void {
    if (!grip?.moved) sketcher.editedRule = index;
    grip = undefined;
  }
</script>

{#if index === undefined}
  <Label at={toWorld(frame, ...at)} offset={[0, -16]}>{text}</Label>
{:else if sketcher.editedRule === index}
  <Label at={toWorld(frame, ...at)} tone="bare">
    <div
      class="typing"
      role="presentation"
      {onkeydown}
      onfocusout={() => finishTyping(true)}
      {@attach (box) => void queueMicrotask(() => startTyping(box))}
    >
      <NumberInput
        label="New {name.toLowerCase()}"
        {measure}
        placeholder={isFormula ? String(rule.value) : text}
        bind:value={typed}
      />
    </div>
  </Label>
{:else}
  <Label at={toWorld(frame, ...at)} {tone}>
    <button
      type="button"
      aria-label="{name}: {text}"
      data-tip={isFormula ? rule.value : undefined}
      {onpointerdown}
      {onpointermove}
      {onclick}
    >
      {isFormula ? 'ƒ ' : ''}{text}
    </button>
  </Label>
{/if}

<style>
  .typing {
    width: 120px;
    border-radius: var(--radius);
    box-shadow: var(--shadow);
  }
  button {
    margin: -4px -7px;
    padding: 4px 7px;
    touch-action: none;
  }
</style>
