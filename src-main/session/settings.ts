import { z } from 'zod';

export const settingsSchema = z.object({
  units: z.enum(['mm', 'in']),
  theme: z.enum(['system', 'light', 'dark']),
  projection: z.enum(['orthographic', 'perspective']),
});

export type Settings = z.output<typeof settingsSchema>;

export const DEFAULT_SETTINGS: Settings = { units: 'mm', theme: 'system', projection: 'orthographic' };
