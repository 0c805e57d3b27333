<!-- @component A list of any length, of which only the rows in sight exist. The arrow keys move through it. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    items: readonly Item[];
    /** A row's content, laid out as a flex row. */
    row: Snippet<[Item, number]>;
    isSelected?: (item: Item) => boolean;
    /** A click, or Space. */
    onselect?: (item: Item, event: MouseEvent | KeyboardEvent, index: number) => void;
    /** A double click, or Enter. */
    onopen?: (item: Item) => void;
    onhover?: (item: Item | undefined) => void;
    onmenu?: (item: Item, event: MouseEvent) => void;
    /** Other keys; returns true if it has dealt with one. */
    onkey?: (item: Item, event: KeyboardEvent) => boolean;
    /** It grows to this many rows and then scrolls. Without it, it fills its flex parent. */
    maxRows?: number;
    /** A row to keep in sight. */
    reveal?: number;
  }

  const {
    label,
    items,
    row,
    isSelected,
    onselect,
    onopen,
    onhover,
    onmenu,
    onkey,
    maxRows,
    reveal = -1,
  }: Props = $props();

  const ROW = 28;
  const SPARE_ROWS = 4;

  const id = $props.id();
  let scroller: HTMLElement;
  let scrollTop = $state(0);
  let height = $state(0);
  let wanted = $state(0);

  const current = $derived(Math.min(wanted, items.length - 1));
  const first = $derived(Math.max(0, Math.floor(scrollTop / ROW) - SPARE_ROWS));
  const inSight = $derived(items.slice(first, first + Math.ceil(height / ROW) + 2 * SPARE_ROWS));

  $effect(() => {
    if (reveal >= 0) moveTo(reveal);
  });

  function moveTo(index: number): void {
    wanted = index;
    const { scrollTop: top, clientHeight } = scroller;
    scroller.scrollTop = Math.min(index * ROW, Math.max(top, (index + 1) * ROW - clientHeight));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== scroller || current < 0) return;
    const page = Math.floor(height / ROW);
    const moves: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    if (event.key in moves) {
      moveTo(Math.max(0, Math.min(items.length - 1, current + moves[event.key])));
      onhover?.(items[current]);
    } else if (event.key === ' ') onselect?.(items[current], event, current);
    else if (event.key === 'Enter' && onopen) onopen(items[current]);
    else if (!onkey?.(items[current], event)) return;
    event.preventDefault();
  }

  /** Rows are found from the event, so that a row needs no handlers of its own. */
  function withRow(handle: (item: Item, event: MouseEvent, index: number) => void): (event: MouseEvent) => void {
    return (event) => {
      const target = event.target as Element;
      const isOwn = event.type === 'contextmenu' || !target.closest('button, input');
      const index = Number(
        target.closest<HTMLElement>('[data-row]')?.dataset.row ??
          (event.button === 2 || event.type !== 'contextmenu' ? -1 : current),
      );
      if (isOwn && index >= 0) handle(items[index], event, (wanted = index));
    };
  }
</script>

<div
  bind:this={scroller}
  bind:clientHeight={height}
  class="list"
  role="grid"
  tabindex="0"
  aria-label={label}
  aria-rowcount={items.length}
  aria-activedescendant={current >= first && current < first + inSight.length ? `${id}-${current}` : undefined}
  style:max-height={maxRows && `${maxRows * ROW}px`}
  style:flex={maxRows ? 'none' : '1 1 0'}
  onscroll={() => (scrollTop = scroller.scrollTop)}
  {onkeydown}
  onclick={withRow((item, event, index) => onselect?.(item, event, index))}
  ondblclick={withRow((item) => onopen?.(item))}
  oncontextmenu={withRow((item, event) => onmenu?.(item, event))}
  onpointerleave={() => onhover?.(undefined)}
  onblur={() => onhover?.(undefined)}
>
  <div role="rowgroup" style:height="{items.length * ROW}px" style:padding-top="{first * ROW}px">
    {#each inSight as item, offset (first + offset)}
      {@const index = first + offset}
      <div
        id="{id}-{index}"
        role="row"
        tabindex={undefined}
        class:current={index === current}
        aria-rowindex={index + 1}
        aria-selected={isSelected?.(item)}
        data-row={index}
        onpointerenter={() => onhover?.(item)}
      >
        <div role="gridcell" style:height="{ROW}px">{@render row(item, index)}</div>
      </div>
    {/each}
  </div>
</div>

<style>
  .list {
    min-height: 0;
    overflow: hidden auto;
    outline: none;
  }
  [role='row'] {
    border-radius: var(--radius);
  }
  [role='row']:hover {
    background: var(--hover);
  }
  [role='row'][aria-selected='true'] {
    background: var(--accent-soft);
  }
  .list:focus-visible .current {
    box-shadow: inset 0 0 0 1.5px var(--accent);
  }
  [role='gridcell'] {
    position: relative;
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 0 4px 0 8px;
    white-space: nowrap;
  }
</style>
