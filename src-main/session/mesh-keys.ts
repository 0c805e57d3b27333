/** A mesh's key is unique only within its project, so the page, which keeps meshes by key, also sees the document's id. */

export const pageMeshKey = (document: string, key: string): string => `${document}/${key}`;
export const storedMeshKey = (pageKey: string): string => pageKey.slice(pageKey.indexOf('/') + 1);
