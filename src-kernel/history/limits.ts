/** Past these, a script is refused before any work is done. */
export const MAX_STEPS = 100_000;
export const MAX_PARAMETERS = 10_000;
export const MAX_NAME_LENGTH = 500;
/** A thousand kilometres: beyond it, doubles no longer resolve the kernel's tolerances. */
export const MAX_MAGNITUDE = 1e9;
export const MAX_NESTING = 32;
export const MAX_SCRIPT_BYTES = 400 << 20;
