import { execSync } from 'node:child_process';
import { ROOT, USES_ELECTRON } from './shell.ts';

/** The browser shell's host runs from source, so only its page needs building. */
export default function build() {
  for (const script of USES_ELECTRON ? ['build'] : ['modules', 'build:page'])
    execSync(`npm run ${script}`, { cwd: ROOT });
}
