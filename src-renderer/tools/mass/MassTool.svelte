<script lang="ts">
  import Callout from '../../kit/Callout.svelte';
  import Facts from '../../kit/Facts.svelte';
  import BodyPicker from '../../kit/fields/BodyPicker.svelte';
  import ChoiceField from '../../kit/fields/ChoiceField.svelte';
  import NumberField from '../../kit/fields/NumberField.svelte';
  import { liveQuery } from '../../kit/live-query.svelte.ts';
  import Section from '../../kit/Section.svelte';
  import ToolForm from '../../kit/ToolForm.svelte';
  import { app } from '../../state/app.svelte.ts';
  import { model } from '../../state/model.svelte.ts';
  import {
    formatArea,
    formatLength,
    formatNumber,
    formatPoint,
    formatVolume,
    unitLength,
    valueOf,
    type Amount,
  } from '../../state/units.ts';
  import { visibility } from '../../state/visibility.svelte.ts';
  import Label from '../../viewport/overlays/Label.svelte';
  import Points from '../../viewport/overlays/Points.svelte';

  /** Typical values, in grams per cubic centimetre. */
  const DENSITIES = {
    Steel: 7.85,
    'Stainless steel': 8,
    Aluminium: 2.7,
    Brass: 8.5,
    Titanium: 4.43,
    ABS: 1.05,
    PLA: 1.24,
    Water: 1,
  };
  const MATERIALS = [
    ...Object.entries(DENSITIES).map(([label, value]) => ({ label, value })),
    { label: 'Other', value: 0 },
  ];
  const GRAMS_PER_POUND = 453.59237;
  const TERMS = [
    ['Ixx', 0, 0],
    ['Iyy', 1, 1],
    ['Izz', 2, 2],
    ['Ixy', 0, 1],
    ['Ixz', 0, 2],
    ['Iyz', 1, 2],
  ] as const;

  let picked: readonly string[] = $state.raw([]);
  let density: Amount = $state(DENSITIES.Steel);

  const bodies = $derived(
    picked.length > 0 ? [...picked] : model.parts.filter((part) => !visibility.isHidden(part)).map(({ id }) => id),
  );
  const weighed = liveQuery('mass', () => (bodies.length > 0 ? { bodies } : undefined));

  const gramsPerVolume = $derived(valueOf(density, 'number') / 1000);
  const inInches = $derived(app.settings.units === 'in');

  function massText(grams: number): string {
    if (inInches) return `${formatNumber(grams / GRAMS_PER_POUND)} lb`;
    return grams < 1000 ? `${formatNumber(grams)} g` : `${formatNumber(grams / 1000)} kg`;
  }

  /** A product of inertia that is only rounding beside the moments is shown as 0. */
  function inertiaText(term: number, moment: number): string {
    const value = Math.abs(term) < 1e-6 * moment ? 0 : (term * gramsPerVolume) / unitLength() ** 2;
    return inInches ? `${formatNumber(value / GRAMS_PER_POUND)} lb·in²` : `${formatNumber(value / 1000)} kg·mm²`;
  }
</script>

<ToolForm>
  <BodyPicker label="Bodies" placeholder="All that are shown" bind:value={picked} />
  <ChoiceField
    label="Material"
    options={MATERIALS}
    bind:value={
      () => MATERIALS.find(({ value }) => value === density)?.value ?? 0,
      (value) => (density = value || String(density))
    }
  />
  <NumberField label="Density, g/cm³" measure="number" bind:value={density} />
  {#if weighed.value}
    {@const { dimension, mass: size, centroid, inertia, area } = weighed.value}
    <Section title="Totals">
      <Facts
        rows={[
          ['Mass', dimension === 3 ? massText(size * gramsPerVolume) : undefined],
          ['Volume', dimension === 3 ? formatVolume(size) : undefined],
          ['Area', dimension >= 2 ? formatArea(area) : undefined],
          ['Length', dimension === 1 ? formatLength(size) : undefined],
          ['Centre', `${formatPoint(centroid)} ${app.settings.units}`],
        ]}
      />
    </Section>
    {#if dimension === 3}
      <Section title="Inertia tensor about the centre">
        <Facts rows={TERMS.map(([name, i, j]) => [name, inertiaText(inertia[i][j], inertia[0][0] + inertia[1][1])])} />
      </Section>
    {:else}
      <Callout tone="info">There is no solid here, and so no mass.</Callout>
    {/if}
    <Points points={[centroid]} size={10} />
    <Label at={centroid} offset={[0, -22]}>{dimension === 3 ? 'Centre of mass' : 'Centroid'}</Label>
  {/if}
  {#if weighed.error}<Callout tone="error">{weighed.error}</Callout>{/if}
</ToolForm>
