import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { packagePath } from '../locations.ts';
import { scratchFolder } from '../testing/folders.ts';

const MAIN = fileURLToPath(new URL('./main.ts', import.meta.url));
const onLinux = test.runIf(process.platform === 'linux');

/** With `script` in the place of Electron's binary, which the override also keeps from being fetched. */
async function start(script?: string) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.json'), '{"ops":[]}');
  if (script) writeFileSync(join(cwd, 'electron'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const env = {
    ...process.env,
    DISPLAY: 'none',
    ELECTRON_OVERRIDE_DIST_PATH: cwd,
    ELECTRON_RUN_AS_NODE: '1',
    SWARF_DATA_DIR: cwd,
  };
  const swarf = spawn(process.execPath, [MAIN, 'a.json', '--no-open'], { cwd, env });
  const [complaints, exit] = [text(swarf.stderr), once(swarf, 'exit')];
  const said = String((await once(swarf.stdout, 'data'))[0]);
  if (said.includes('http')) swarf.kill();
  return { cwd, said, complaints: await complaints, status: (await exit)[0] };
}

onLinux('starts Electron on the app and the file', async () => {
  const { cwd, said, status } = await start('echo "$ELECTRON_RUN_AS_NODE|$1|$2"');
  expect([said, status]).toEqual([`|${packagePath()}|${join(cwd, 'a.json')}\n`, 0]);
});

onLinux.each([
  [undefined, "Electron's binary cannot be had here"],
  ['exit 1', 'Electron could not start here'],
])('serves the browser shell instead, and says why: %s', async (script, why) => {
  expect(await start(script)).toMatchObject({
    said: expect.stringMatching(/^Swarf is at http:\/\/127\.0\.0\.1:\d+\/\?token=/),
    complaints: expect.stringContaining(why),
    status: 0,
  });
});
