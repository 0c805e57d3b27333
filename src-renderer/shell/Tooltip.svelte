<!-- @component Shows the `data-tip`, `data-detail` and `data-shortcut` of whatever is hovered, or focused by the keyboard. -->
<script lang="ts">
  import { spellShortcut } from '../state/shortcuts.ts';

  const DELAY_MILLISECONDS = 450;
  const GAP = 6;

  let anchor: HTMLElement | undefined = $state.raw();
  let pending: HTMLElement | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function follow(target: EventTarget | null): void {
    const next = (target instanceof Element && target.closest<HTMLElement>('[data-tip]')) || undefined;
    if (next === pending) return;
    clearTimeout(timer);
    pending = next;
    // Once one tip is up, its neighbours' come at once.
    if (anchor || !next) anchor = next;
    else timer = setTimeout(() => (anchor = next.isConnected ? next : undefined), DELAY_MILLISECONDS);
  }

  function hide(): void {
    clearTimeout(timer);
    anchor = undefined;
  }

  function position(tip: HTMLElement): void {
    if (!anchor) return;
    const { left, right, top, bottom } = anchor.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = tip;
    const x = Math.max(GAP, Math.min((left + right - width) / 2, innerWidth - width - GAP));
    const y = bottom + 2 * GAP + height > innerHeight - 30 ? top - GAP - height : bottom + GAP;
    tip.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
  }
</script>

<svelte:document
  onpointerover={({ target }) => follow(target)}
  onfocusin={({ target }) => (target as Element).matches(':focus-visible') && follow(target)}
  onpointerdown={hide}
  onkeydown={hide}
/>

{#if anchor}
  {@const { tip, detail, shortcut } = anchor.dataset}
  <div aria-hidden="true" {@attach position}>
    {tip}
    {#if shortcut}<kbd>{spellShortcut(shortcut)}</kbd>{/if}
    {#if detail}<p>{detail}</p>{/if}
  </div>
{/if}

<style>
  div {
    position: fixed;
    top: 0;
    left: 0;
    z-index: 10;
    max-width: 260px;
    padding: 5px 9px;
    border-radius: var(--radius);
    background: var(--text);
    color: var(--surface);
    font-size: var(--text-small);
    font-weight: 500;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
  kbd,
  p {
    color: inherit;
    font-weight: 400;
    opacity: 0.8;
  }
  kbd {
    margin-left: 6px;
  }
</style>
