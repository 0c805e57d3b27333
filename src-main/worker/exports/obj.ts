import { modelExport } from './model-export.ts';

export default modelExport('OBJ', 'obj');
