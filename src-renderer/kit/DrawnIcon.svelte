<script lang="ts">
  interface Props {
    size?: number | string;
    strokeWidth?: number | string;
    lines: string;
    shaded: string;
  }

  const { size = 24, strokeWidth = 2, lines, shaded }: Props = $props();
</script>

<svg width={size} height={size} viewBox="0 0 24 24" aria-hidden="true">
  <path d={shaded} fill="var(--accent)" fill-opacity="0.3" fill-rule="evenodd" />
  <path
    d={lines}
    fill="none"
    stroke="currentColor"
    stroke-width={strokeWidth}
    stroke-linecap="round"
    stroke-linejoin="round"
  />
</svg>
