import type { Tool } from './define.ts';
import type { FormField } from './form-fields.ts';
import FormTool from './FormTool.svelte';

export interface FormToolSpec extends Omit<Tool, 'component'> {
  /** The operation, if it is not called as the tool is. */
  readonly op?: string;
  readonly fields: Readonly<Record<string, FormField>>;
}

/** A tool that is only a form: it adds or edits one step, whose fields are the form's. */
export function formTool(spec: FormToolSpec): Tool {
  return { edits: [spec.op ?? spec.id], ...spec, component: FormTool };
}
