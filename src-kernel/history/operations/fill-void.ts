import { setMaterial } from '../../complex/edits/faces.ts';
import { regionFields, regionNamed } from '../entity-fields.ts';
import { defineOperation } from '../operation.ts';

export default defineOperation({
  label: 'Fill void',
  fields: regionFields,
  evaluate: (fields, context) => setMaterial(context.body(fields.body), regionNamed(context, fields), true),
});
