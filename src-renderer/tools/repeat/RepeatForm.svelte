<!-- @component What the patterns and the mirror share: the choice of what to repeat. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { Step } from '../../../src-kernel/history/script.ts';
  import BodyPicker from '../../kit/fields/BodyPicker.svelte';
  import CheckField from '../../kit/fields/CheckField.svelte';
  import ChoiceField from '../../kit/fields/ChoiceField.svelte';
  import Field from '../../kit/fields/Field.svelte';
  import ToolForm from '../../kit/ToolForm.svelte';
  import { app } from '../../state/app.svelte.ts';
  import { model } from '../../state/model.svelte.ts';
  import { workbench } from '../../state/workbench.svelte.ts';
  import { changesTo } from './changes.ts';

  interface Props {
    step: Step | undefined;
    /** The step's own fields, or what the user must do first. */
    fields: ({ op: string } & Record<string, unknown>) | string;
    children: Snippet;
  }

  const { step, fields, children }: Props = $props();

  const edited = untrack(() => (step ?? {}) as { body?: string; steps?: string[]; join?: boolean });
  const picked = workbench.open?.picked ?? [];
  let bodies: readonly string[] = $state.raw([edited.body ?? picked[0]?.part ?? model.parts.at(-1)?.id ?? []].flat());
  let join = $state(edited.join ?? false);

  const changes = $derived(changesTo(bodies[0], app.document.steps));
  // A picked face stands for the step that made it. With none picked, the last step is the likeliest.
  const suggested = $derived.by(() => {
    const ofPicks = changes.filter(({ step }) =>
      picked.some(({ kind, id }) => kind === 'face' && id.startsWith(`${step.id}/`)),
    );
    return (picked.length > 0 ? ofPicks : changes.slice(-1)).map(({ step }) => step.id);
  });
  let ticked = $derived(edited.body === bodies[0] ? (edited.steps ?? []) : suggested);
  let what = $state(untrack(() => (ticked.length > 0 ? 'features' : 'body')));

  const steps = $derived.by(() => {
    const chosen = changes.map(({ step }) => step.id).filter((id) => ticked.includes(id));
    if (bodies.length === 0) return 'Pick a body.';
    if (what === 'features' && chosen.length === 0)
      return changes.length > 0 ? 'Tick the features to repeat.' : 'No step has changed this body yet.';
    if (typeof fields === 'string') return fields;
    const repeated = what === 'features' ? { steps: chosen, join: undefined } : { steps: undefined, join };
    return { ...edited, body: bodies[0], ...repeated, ...fields };
  });
</script>

<ToolForm {steps}>
  {#if model.parts.length > 1 || bodies.length === 0}
    <BodyPicker label="Body" max={1} colour="none" bind:value={bodies} />
  {/if}
  <ChoiceField
    label="Repeat"
    options={[
      { value: 'features', label: 'Features' },
      { value: 'body', label: 'Body' },
    ]}
    bind:value={what}
  />
  {#if what === 'body'}
    <CheckField label="Join the copies to it" bind:value={join} />
  {:else if changes.length > 0}
    <Field label="Features" stacked>
      <div class="features">
        {#each changes as { step: { id }, name } (id)}
          <CheckField
            label={name}
            bind:value={
              () => ticked.includes(id),
              (on) => (ticked = on ? [...ticked, id] : ticked.filter((other) => other !== id))
            }
          />
        {/each}
      </div>
    </Field>
  {/if}
  {@render children()}
</ToolForm>

<style>
  .features {
    display: flex;
    flex-direction: column;
    gap: 4px;
    max-height: 140px;
    overflow-y: auto;
  }
</style>
