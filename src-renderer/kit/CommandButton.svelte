<!-- @component An action as an icon, with its name and shortcut in a tooltip. -->
<script lang="ts">
  import { isEnabled, perform, type Action } from '../state/commands.ts';

  const { command, title = command.title }: { command: Action; title?: string } = $props();
</script>

<button
  type="button"
  class="icon-button"
  aria-label={title}
  aria-pressed={command.checked?.()}
  data-tip={title}
  data-shortcut={command.shortcuts?.[0]}
  disabled={!isEnabled(command)}
  onclick={() => perform(command)}
>
  <command.icon size={16} strokeWidth={1.75} />
</button>
