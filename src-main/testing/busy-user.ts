/** A process that takes up a project where it was left, then edits and saves it until it is killed or fails. */
import { existsSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { box, scriptedHost } from './scripted-host.ts';

const [folder, padding = '0'] = process.argv.slice(2);
const path = join(folder, 'projects', 'a.swarf');
const { host, session, user, state, open, saveAs } = scriptedHost(join(folder, 'data'));
const report = (event: string, value: unknown) => writeSync(1, `${JSON.stringify({ [event]: value })}\n`);

const { recovered } = (await session.snapshot()).startPage;
if (recovered.length > 0) await session.openListed(recovered[0].id);
else if (existsSync(path)) await open(path);
let count = (await state()).parameters[0]?.value ?? 0;
report('start', { count, offers: recovered.length });

try {
  for (;;) {
    const parameters = [
      { name: 'count', expression: ++count },
      { name: 'padding', expression: '0'.repeat(Number(padding)) },
    ];
    await session.edit([
      { type: 'set-parameters', parameters },
      ...(count === 1 ? [{ type: 'add', step: box('count') }] : []),
    ]);
    report('acknowledged', count);
    if (count % 3 > 0) continue;
    report('saving', count);
    user.answers = ['Overwrite'];
    await ((await state()).name === 'a' ? session.save() : saveAs(path));
    report('saved', count);
  }
} catch (error) {
  report('failure', { message: error.message, count: (await state()).parameters[0].value });
  await host.close();
}
