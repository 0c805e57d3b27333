import type { Cone } from './surfaces/cone.ts';
import type { Cylinder } from './surfaces/cylinder.ts';
import type { Extrusion } from './surfaces/extrusion.ts';
import type { OffsetSurface } from './surfaces/offset-surface.ts';
import type { Plane } from './surfaces/plane.ts';
import type { Revolution } from './surfaces/revolution.ts';
import type { Sphere } from './surfaces/sphere.ts';
import type { SplineSurface } from './surfaces/spline-surface.ts';
import type { Torus } from './surfaces/torus.ts';

/** Told apart by `kind`. What they have in common is in `SurfaceBase`. */
export type Surface = Plane | Cylinder | Cone | Sphere | Torus | SplineSurface | Extrusion | Revolution | OffsetSurface;
