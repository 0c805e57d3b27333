<!-- @component The buttons that constrain the selection, the dimensions as fields, and the list of the other constraints. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { arrange, isDimension, type Relation } from '../../../src-kernel/sketch/drawing/constraints.ts';
  import { relate } from '../../../src-kernel/sketch/drawing/shapes.ts';
  import CommandButton from '../../kit/CommandButton.svelte';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import Section from '../../kit/Section.svelte';
  import { RELATION_LOOKS, ruleNames } from './rule-names.ts';
  import type { Rule } from './sheet.ts';
  import type { Sketcher } from './sketcher.svelte.ts';

  const { sketcher, onneed }: { sketcher: Sketcher; onneed: (advice: string) => void } = $props();

  const rows = $derived.by(() => {
    const names = ruleNames(sketcher.sheet.constraints);
    return sketcher.sheet.constraints.map((rule, index) => ({ rule, index, name: names[index] }));
  });
  const dimensions = $derived(rows.filter(({ rule }) => isDimension(rule.type)));
  const relations = $derived(rows.filter(({ rule }) => !isDimension(rule.type)));

  /** The constraint on the whole selection; failing that, on each of it, or between its first and each other. */
  function rulesFor(type: Relation): Rule[] {
    const [first, ...others] = sketcher.selected;
    const ways = [[sketcher.selected], sketcher.selected.map((each) => [each]), others.map((other) => [first, other])];
    const suits = (rules: Rule[]): boolean =>
      rules.length > 0 && rules.every((rule) => arrange(rule, sketcher.figures));
    return ways.map((groups) => groups.map((of) => relate(type, ...of))).find(suits) ?? [];
  }

  function constrain(type: Relation): void {
    const rules = rulesFor(type);
    if (rules.length > 0) sketcher.constrain(...rules);
    else onneed(`${RELATION_LOOKS[type].title}: first select ${RELATION_LOOKS[type].needs}.`);
  }
</script>

{#snippet remove(index: number, name: string)}
  <CommandButton command={{ title: `Remove ${name.toLowerCase()}`, icon: X, run: () => sketcher.removeRule(index) }} />
{/snippet}

<Section title="Constrain">
  <div class="buttons">
    {#each Object.keys(RELATION_LOOKS) as Relation[] as type (type)}
      {@const { title, icon: Icon } = RELATION_LOOKS[type]}
      <button
        type="button"
        class="icon-button"
        class:ready={rulesFor(type).length > 0}
        aria-label={title}
        data-tip={title}
        onclick={() => constrain(type)}
      >
        <Icon size={16} strokeWidth={1.75} />
      </button>
    {/each}
  </div>
</Section>

{#if dimensions.length > 0}
  <Section title="Dimensions">
    {#each dimensions as { rule, index, name } (index)}
      <div
        class="row"
        role="presentation"
        onfocusin={() => (sketcher.pickedRule = index)}
        onchange={() => sketcher.checkpoint()}
      >
        <NumberField
          label={name}
          measure={rule.type === 'angle' ? 'angle' : 'length'}
          bind:value={() => rule.value ?? 0, (value) => sketcher.amendRule(index, { value })}
        />
        {@render remove(index, name)}
      </div>
    {/each}
  </Section>
{/if}

{#if relations.length > 0}
  <details>
    <summary>{relations.length} {relations.length === 1 ? 'constraint' : 'constraints'}</summary>
    {#each relations as { index, name } (index)}
      <div
        class="row"
        role="presentation"
        onpointerenter={() => (sketcher.pickedRule = index)}
        onfocusin={() => (sketcher.pickedRule = index)}
      >
        <span class:conflicts={sketcher.solved?.conflicting.includes(index)}>{name}</span>
        {@render remove(index, name)}
      </div>
    {/each}
  </details>
{/if}

<style>
  .buttons {
    display: grid;
    grid-template-columns: repeat(6, 1fr);
    gap: 3px;
  }
  .buttons > button {
    width: auto;
  }
  .buttons > .ready {
    background: var(--accent-soft);
    color: var(--accent-text);
  }
  .row {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: center;
    gap: 2px;
  }
  summary {
    padding: 4px 0;
    color: var(--text-muted);
    cursor: pointer;
  }
  .conflicts {
    color: var(--danger);
  }
</style>
