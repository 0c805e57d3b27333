<script lang="ts">
  import { untrack } from 'svelte';
  import type { ToolProps } from '../../kit/define.ts';
  import EntityPicker from '../../kit/fields/EntityPicker.svelte';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import ToolForm from '../../kit/ToolForm.svelte';
  import type { Entity, EntityKind } from '../../state/entity.ts';
  import type { Amount } from '../../state/units.ts';
  import { workbench } from '../../state/workbench.svelte.ts';

  const { step }: ToolProps = $props();

  const op = workbench.open?.tool.id ?? 'fillet';
  const [key, label] = op === 'fillet' ? ['radius', 'Radius'] : ['distance', 'Distance'];
  const edited = untrack(() => (step ?? {}) as Record<string, unknown>);
  const namesIn = (kind: EntityKind): unknown[] => (edited[`${kind}s`] ?? []) as unknown[];
  const entitiesIn = (kind: EntityKind): Entity[] =>
    namesIn(kind).flatMap((id) => (typeof id === 'string' ? [{ kind, part: String(edited.body), id }] : []));

  let picks: readonly Entity[] = $state.raw([...entitiesIn('edge'), ...entitiesIn('face')]);
  let size = $state((edited[key] ?? (op === 'fillet' ? 2 : 1)) as Amount);

  /** What a script named by a point stays as it was written. */
  const named = (kind: EntityKind): unknown[] => [
    ...namesIn(kind).filter((name) => typeof name !== 'string'),
    ...picks.filter((pick) => pick.kind === kind).map(({ id }) => id),
  ];
  const byPoints = [...namesIn('edge'), ...namesIn('face')].filter((name) => typeof name !== 'string').length;
  const targets = $derived({ body: picks[0]?.part ?? edited.body, edges: named('edge'), faces: named('face') });
</script>

<ToolForm
  steps={targets.edges.length + targets.faces.length > 0
    ? { ...edited, op, ...targets, [key]: size }
    : 'Pick edges, or a face for all its edges.'}
>
  <EntityPicker label="Edges" kinds={['edge', 'face']} sameBody bind:value={picks} />
  {#if byPoints > 0}<p class="muted">And {byPoints} that the script names by a point.</p>{/if}
  <NumberField {label} bind:value={size} />
</ToolForm>
