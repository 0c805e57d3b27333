<script lang="ts">
  import { untrack } from 'svelte';
  import type { ToolProps } from '../../kit/define.ts';
  import BodyPicker from '../../kit/fields/BodyPicker.svelte';
  import CheckField from '../../kit/fields/CheckField.svelte';
  import ChoiceField from '../../kit/fields/ChoiceField.svelte';
  import ToolForm from '../../kit/ToolForm.svelte';

  const OPERATIONS = {
    union: { label: 'Union', others: 'Join to', effect: 'Makes one body of them all.' },
    subtract: { label: 'Subtract', others: 'Take away', effect: 'Cuts the others out of the first.' },
    intersect: { label: 'Intersect', others: 'Overlap with', effect: 'Keeps what they all have in common.' },
    partition: {
      label: 'Partition',
      others: 'Divide with',
      effect: 'Keeps everything, as cells that share their walls.',
    },
    imprint: { label: 'Imprint', others: 'Mark with', effect: 'Adds edges to the first where the others meet it.' },
  } as const;
  type Operation = keyof typeof OPERATIONS;

  const { step }: ToolProps = $props();

  const before: { op?: string; bodies?: string[]; keep?: string[] } = untrack(() => step) ?? {};
  let op = $state((before.op ?? 'subtract') as Operation);
  let first: readonly string[] = $state.raw(before.bodies?.slice(0, 1) ?? []);
  let others: readonly string[] = $state.raw(before.bodies?.slice(1) ?? []);
  let keepsOthers = $state(Boolean(before.keep?.length));

  const steps = $derived.by(() => {
    if (first.length === 0) return 'Pick the first body.';
    // A script may name one step that made several bodies.
    if (others.length === 0 && before.bodies?.length !== 1) return 'Pick the other bodies.';
    // A partition written in a script may choose among its cells.
    const unshown = op === before.op ? before : {};
    return { ...unshown, op, bodies: [...first, ...others], keep: keepsOthers ? [...others] : undefined };
  });
</script>

<ToolForm {steps}>
  <ChoiceField
    label="Operation"
    options={Object.entries(OPERATIONS).map(([value, { label }]) => ({ value: value as Operation, label }))}
    bind:value={op}
  />
  <p class="muted">{OPERATIONS[op].effect}</p>
  <BodyPicker
    label="Body"
    max={1}
    accepts={(part) => !others.includes(part)}
    colour={others.length > 0 ? 'none' : 'selected'}
    bind:value={first}
  />
  <BodyPicker
    label={OPERATIONS[op].others}
    accepts={(part) => !first.includes(part)}
    colour={op === 'subtract' ? 'removed' : 'added'}
    bind:value={others}
  />
  <CheckField label="Keep the other bodies" bind:value={keepsOthers} />
</ToolForm>
