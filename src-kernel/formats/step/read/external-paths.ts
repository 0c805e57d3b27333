/**
 * Where to look for a file that another refers to, as paths from the first file's folder. A reference often holds the
 * whole path on its author's machine, so the bare name beside the referring file is tried too. None leaves the folder.
 */
export function pathsWithinFolder(given: string, referrer: string): string[] {
  const folder = referrer.split('/').slice(0, -1);
  const steps = given.split(/[\\/:]/);
  const beside = [...folder, steps[steps.length - 1]].join('/');
  if (/\p{Cc}/u.test(given)) return [];
  if (/^[\\/]|:/.test(given)) return [beside];
  const resolved = [...folder];
  for (const step of steps) {
    if (step === '..' && resolved.pop() === undefined) return [beside];
    if (!/^[. ]*$/.test(step)) resolved.push(step);
  }
  return [...new Set([resolved.join('/'), beside])];
}
