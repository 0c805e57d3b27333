<!-- @component A message in a tinted box. With a `place`, it offers to bring that into view. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import type { Vec3 } from '../../src-kernel/math/vec3.ts';
  import { centreOn } from '../viewport/looking.ts';

  interface Props {
    tone: 'info' | 'success' | 'warning' | 'error';
    place?: Vec3;
    children: Snippet;
  }

  const { tone, place, children }: Props = $props();

  const Icon = $derived({ info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert }[tone]);
</script>

<div class="callout {tone}" role={tone === 'error' ? 'alert' : 'status'}>
  <Icon size={15} />
  <div>
    {@render children()}
    {#if place}<button type="button" class="link" onclick={() => centreOn(place)}>Show where</button>{/if}
  </div>
</div>

<style>
  .callout {
    --tone: var(--text-muted);
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 8px;
    padding: 8px 10px;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--tone) 9%, var(--surface));
    overflow-wrap: anywhere;
    user-select: text;
  }
  .callout > :global(svg) {
    margin-top: 2px;
    color: var(--tone);
  }
  .success {
    --tone: var(--success);
  }
  .warning {
    --tone: var(--warning);
  }
  .error {
    --tone: var(--danger);
  }
</style>
