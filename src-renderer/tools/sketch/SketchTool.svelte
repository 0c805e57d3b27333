<script lang="ts">
  import { untrack } from 'svelte';
  import { toWorld } from '../../../src-kernel/math/frame.ts';
  import { curveOf } from '../../../src-kernel/sketch/drawing/figures.ts';
  import Callout from '../../kit/Callout.svelte';
  import type { ToolProps } from '../../kit/define.ts';
  import CheckField from '../../kit/fields/CheckField.svelte';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import ToolForm from '../../kit/ToolForm.svelte';
  import type { Entity } from '../../state/entity.ts';
  import { isTyping, shortcutOf } from '../../state/shortcuts.ts';
  import { valueOf } from '../../state/units.ts';
  import { lookAtPlane } from '../../viewport/looking.ts';
  import PickInput from '../../viewport/overlays/PickInput.svelte';
  import PlaneInput from '../../viewport/overlays/PlaneInput.svelte';
  import type { Plane } from '../place/plane.ts';
  import PlaneField from '../place/PlaneField.svelte';
  import Constraints from './Constraints.svelte';
  import Marks from './marks/Marks.svelte';
  import { DIMENSION, LINE, MODES, POLYGON, PROJECT, SELECT, type ModeChoice } from './modes/catalogue.ts';
  import { ruleNames } from './rule-names.ts';
  import { openSheet, withoutCurves, type Sheet } from './sheet.ts';
  import { Sketcher } from './sketcher.svelte.ts';

  const { step }: ToolProps = $props();

  const edited = untrack(() => (step ?? {}) as Partial<Sheet> & { plane?: Plane });
  const sketcher = new Sketcher(edited.plane, openSheet(edited));
  const options = $state({ construction: false, sides: 6 });
  let choice: ModeChoice = $state.raw(edited.plane ? SELECT : LINE);
  /** Escape was pressed once with work in hand. */
  let leaving = $state(false);
  let turnBack: (() => void) | undefined;

  const mode = $derived(choice.start(sketcher, options));
  const { solved, sheet, plane, advice } = $derived(sketcher);
  const normal = $derived(String(solved?.frame.z ?? ''));
  const conflict = $derived.by(() => {
    if (!solved || solved.solved) return undefined;
    const names = ruleNames(sheet.constraints);
    const culprits = solved.conflicting.map((index) => names[index]).join(', ');
    return culprits
      ? `These conflict: ${culprits}. Remove or change one.`
      : 'The constraints cannot all hold. Undo the last change.';
  });
  const fault = $derived(sketcher.error ?? conflict ?? solved?.problem);
  const steps = $derived.by(() => {
    if (!plane) return 'Choose a plane, or click a flat face.';
    if (sheet.curves.length === 0) return mode.hint;
    const regions = sheet.regions && sketcher.filled;
    return fault ? 'Mend the sketch before applying it.' : { ...step, op: 'sketch', plane, ...sheet, regions };
  });

  $effect(() => {
    if (!normal) return;
    untrack(() => {
      const frame = solved!.frame;
      const points = solved!.outlines.flatMap((outline) => outline.points.map(([x, y]) => toWorld(frame, x, y)));
      const back = lookAtPlane(frame, points);
      turnBack ??= back;
    });
  });
  $effect(() => () => turnBack?.());
  $effect(() => {
    void [sheet, sketcher.selected];
    [sketcher.advice, leaving] = [undefined, false];
  });

  function choose(next: ModeChoice): void {
    const { selected } = sketcher;
    mode.finish?.();
    [choice, sketcher.selected] = [next, next === DIMENSION ? selected.slice(0, 2) : []];
  }

  function project(edges: readonly Entity[]): void {
    const curves = edges.map(({ part, id }) => ({
      type: 'projected' as const,
      id: sketcher.newId('edge'),
      edge: { body: part, id },
      construction: options.construction,
    }));
    if (curves.length > 0) void sketcher.addUnlessRefused(curves);
  }

  /** With curves selected it changes them, and otherwise what is drawn next. */
  function setConstruction(construction: boolean): void {
    const { selected } = sketcher;
    if (selected.length === 0) return void (options.construction = construction);
    sketcher.change({
      ...sheet,
      curves: sheet.curves.map((curve) => (selected.includes(curve.id) ? { ...curve, construction } : curve)),
    });
  }

  const isConstruction = (): boolean =>
    sketcher.selected.length > 0
      ? sheet.curves.some(({ id, construction }) => construction && sketcher.selected.includes(id))
      : options.construction;

  function remove(): void {
    if (sketcher.pickedRule !== undefined) sketcher.removeRule(sketcher.pickedRule);
    else if (sketcher.selected.length > 0) sketcher.change(withoutCurves(sheet, sketcher.selected.map(curveOf)));
    sketcher.selected = [];
  }

  /** Each Escape takes one step back, and only the last throws the sketch away. */
  function escape(): boolean {
    if (!plane || mode.finish?.()) return plane !== undefined;
    if (choice !== SELECT) choose(SELECT);
    else if (leaving || !sketcher.isChanged) return false;
    else leaving = true;
    return true;
  }

  function onkey(event: KeyboardEvent): boolean {
    const key = shortcutOf(event);
    if (key === 'Escape') return escape();
    if (isTyping(event) || !plane) return false;
    if (key === 'Enter') return choice !== SELECT && (mode.finish?.() ?? false);
    const actions: Record<string, () => void> = {
      Delete: remove,
      Backspace: remove,
      X: () => setConstruction(!isConstruction()),
      'Mod+Z': () => (mode.finish?.(), sketcher.undo()),
      'Mod+Shift+Z': () => sketcher.redo(),
      ...Object.fromEntries(MODES.map((each) => [each.key, () => choose(each)])),
    };
    actions[key]?.();
    return key in actions;
  }
</script>

<ToolForm {steps} preview={false} hint={mode.hint} {onkey}>
  <PlaneField label="Plane" folds bind:value={() => plane, (next) => sketcher.place(next)} />
  {#if solved}
    <div class="modes" role="group" aria-label="Sketch tools">
      {#each MODES as each (each.title)}
        <button
          type="button"
          aria-pressed={choice === each}
          data-tip={each.key && each.title}
          data-shortcut={each.key}
          onclick={() => choose(each)}
        >
          <each.icon size={17} strokeWidth={1.75} />{each.title}
        </button>
      {/each}
    </div>
    {#if choice === POLYGON}
      <NumberField
        label="Sides"
        measure="number"
        bind:value={
          () => options.sides,
          (sides) => (options.sides = Math.min(64, Math.max(3, Math.round(valueOf(sides, 'number')))))
        }
      />
    {/if}
    <CheckField label="Construction" bind:value={isConstruction, setConstruction} />
  {/if}
  {#if fault}
    <Callout tone="error">{fault}</Callout>
  {:else if leaving}
    <Callout tone="warning">Escape again discards these changes. Enter keeps them.</Callout>
  {:else if advice}
    <Callout tone="info">{advice}</Callout>
  {:else if solved && sheet.curves.length > 0}
    <Callout tone={solved.freedom ? 'info' : 'success'}>
      {solved.freedom
        ? `${solved.freedom} ${solved.freedom === 1 ? 'freedom' : 'freedoms'} left. Blue curves can still move.`
        : 'Fully constrained.'}
      {#if solved.redundant.length > 0}{ruleNames(sheet.constraints)[solved.redundant[0]]} only repeats others.{/if}
    </Callout>
  {/if}
  {#if solved}
    <Constraints {sketcher} onneed={(text) => ((choice = SELECT), (sketcher.advice = text))} />
  {/if}
</ToolForm>

{#if solved}
  <Marks {sketcher} {mode} frame={solved.frame} />
  {#if choice === PROJECT}
    <PickInput kinds={['edge']} take={project} />
  {:else}
    <PlaneInput
      frame={solved.frame}
      cursor={choice === SELECT ? 'default' : undefined}
      ondown={(event) => mode.down?.(event)}
      onmove={(event) => mode.move?.(event)}
      onup={(event) => mode.up?.(event)}
    />
  {/if}
{/if}

<style>
  .modes {
    display: grid;
    grid-template-columns: repeat(5, 1fr);
    gap: 2px;
  }
  .modes button {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 3px;
    min-width: 0;
    padding: 6px 0 4px;
    border-radius: var(--radius);
    font-size: 10.5px;
  }
  .modes button:hover {
    background: var(--hover);
  }
  .modes button[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent-text);
  }
</style>
