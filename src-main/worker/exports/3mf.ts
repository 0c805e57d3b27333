import { modelExport } from './model-export.ts';

export default modelExport('3MF', '3mf');
