import { z } from 'zod';
import { SCRIPT_EXTENSION } from '../../files/file-kinds.ts';
import { scriptText } from '../../files/script-files.ts';
import { defineExport } from '../define.ts';

export default defineExport({
  label: 'Script',
  extension: SCRIPT_EXTENSION,
  args: z.object({}),
  run: (_args, { script, importedFiles }) => scriptText(script, importedFiles()),
});
