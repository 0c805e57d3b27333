/** The command line. Each verb loads its own code only when it is called. */
import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { causeOf, codeOf } from '../files/errors.ts';
import { kindOf } from '../files/file-kinds.ts';
import { VERSION } from '../version.ts';
import { printable } from './each-file.ts';
import { canLoadSqlite, restartUnderNewerNode } from './newer-node.ts';
import type { AppOptions } from './open-app.ts';

const WRONG_CALL = 2;

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('It must be a whole number up to 65535.');
}

function run(needsSqlite: boolean, verb: () => Promise<void>): Promise<void> {
  return needsSqlite && !canLoadSqlite ? restartUnderNewerNode() : verb();
}

const hasProject = (files: readonly string[]): boolean => files.some((file) => kindOf(file) === 'project');

const program = new Command('swarf')
  .description('CAD on a non-manifold, seamless B-rep kernel. With no verb, it opens the app.')
  .version(VERSION)
  .exitOverride()
  .enablePositionalOptions()
  .showHelpAfterError('Add --help to see how it is called.')
  .helpCommand(true)
  .argument('[file]', 'a project, script or model to open')
  .option('--browser', 'serve the app to a browser, and do not use Electron')
  .option('--port <number>', 'the port to serve it on', portNumber)
  .option('--no-open', 'print the address, and do not open a browser')
  .action((file: string | undefined, options: AppOptions, command: Command) => {
    if (file && !extname(file) && !existsSync(file)) command.error(`error: "${file}" is neither a verb nor a file`);
    return run(true, async () => (await import('./open-app.ts')).openApp(file, options));
  });

program
  .command('info')
  .description("measure, count and check each file's bodies")
  .argument('<file...>')
  .option('--json', 'one JSON object a line')
  .action((files: string[], options: { json?: boolean }) =>
    run(hasProject(files), async () => (await import('./info.ts')).info(files, options)),
  );

// A reader such as `head` that has seen enough is no failure.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? undefined : 1));

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) return void (process.exitCode = error.exitCode && WRONG_CALL);
  process.stderr.write(`swarf: ${printable(causeOf(error))}\n`);
  process.exitCode = 1;
});
