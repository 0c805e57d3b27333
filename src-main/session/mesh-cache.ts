/** Meshes that are not on show are kept up to this size, for undo and for previews. */
const SPARE_BYTES = 128e6;

/** Packed display meshes by key, the least recently used first. */
export class MeshCache {
  readonly #meshes = new Map<string, Uint8Array>();

  get(key: string): Uint8Array | undefined {
    const bytes = this.#meshes.get(key);
    if (bytes) this.set(key, bytes);
    return bytes;
  }

  set(key: string, bytes: Uint8Array): void {
    this.#meshes.delete(key);
    this.#meshes.set(key, bytes);
  }

  trim(onShow: ReadonlySet<string>): void {
    let spare = 0;
    for (const [key, bytes] of [...this.#meshes].reverse())
      if (!onShow.has(key) && (spare += bytes.length) > SPARE_BYTES) this.#meshes.delete(key);
  }
}
