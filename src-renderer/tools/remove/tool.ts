import Trash from '@lucide/svelte/icons/trash-2';
import { field } from '../../kit/form-fields.ts';
import { formTool } from '../../kit/form-tool.ts';

export default formTool({
  id: 'remove',
  title: 'Remove',
  description: 'Takes bodies out of the model.',
  icon: Trash,
  group: 'Arrange',
  order: 90,
  shortcut: 'Delete',
  fields: { bodies: field.bodies('Bodies') },
});
