<!-- @component Picks bodies, as the references that steps take. If only one would do, it starts with that. -->
<script lang="ts">
  import { bodyEntity, type Entity } from '../../state/entity.ts';
  import { model } from '../../state/model.svelte.ts';
  import type { Colour } from '../../viewport/drawing/palette.ts';
  import EntityPicker from './EntityPicker.svelte';
  import { Pickers } from './pickers.svelte.ts';

  interface Props {
    label: string;
    value: readonly string[];
    max?: number;
    accepts?: (part: string) => boolean;
    colour?: Colour | 'none';
    /** What picking nothing means. */
    placeholder?: string;
  }

  let { label, value = $bindable(), max, accepts = () => true, colour, placeholder }: Props = $props();

  const pickers = Pickers.current();

  function suggest(): Entity[] {
    const [only, ...others] = model.parts.filter(({ id }) => accepts(id));
    return only && others.length === 0 && pickers.isFirst ? [bodyEntity(only.id)] : [];
  }
</script>

<EntityPicker
  {label}
  kinds={['body']}
  {max}
  {colour}
  {placeholder}
  suggest={placeholder === undefined ? suggest : undefined}
  accepts={({ part }) => accepts(part)}
  bind:value={() => value.map(bodyEntity), (entities) => (value = entities.map(({ part }) => part))}
/>
