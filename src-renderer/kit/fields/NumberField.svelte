<script lang="ts">
  import type { Measure } from '../../../src-kernel/history/expression/vocabulary.ts';
  import type { Amount } from '../../state/units.ts';
  import Field from './Field.svelte';
  import NumberInput from './NumberInput.svelte';

  interface Props {
    label: string;
    value: Amount;
    measure?: Measure;
    /** What an empty box means. With it, `value` may be the empty string. */
    placeholder?: string;
  }

  let { label, value = $bindable(), measure, placeholder }: Props = $props();
</script>

<Field {label}><NumberInput {label} {measure} {placeholder} bind:value /></Field>
