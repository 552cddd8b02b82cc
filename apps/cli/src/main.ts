#!/usr/bin/env node
import { DomainError, SERVICES } from '@canopy/contracts';
import { exitWith, StartError } from '@canopy/runtime';
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import type { ImportOptions } from './import/import';
import { migrate } from './migrate/migrate';
import { programOf } from './system/programs';
import type { StackOptions } from './up/stack';

/*
 * Most commands are imported only when they are invoked, so that a service started by `canopy run`
 * does not load the code of the other commands.
 */

function between(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function httpUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url && /^https?:$/.test(url.protocol)) return url.origin + url.pathname;
  throw new InvalidArgumentError('It must be an http:// or https:// URL.');
}

/**
 * Waits for a command's work, and then exits the process once the output is flushed. Without the
 * explicit exit, a connection that is still being retried would keep the process alive.
 */
async function finish(work: Promise<void>): Promise<void> {
  await work.catch((error: unknown) => {
    throw error instanceof DomainError
      ? new StartError(`It failed, because ${error.message.replace(/^.*? - /, '')}.`)
      : error;
  });
  process.stdout.write('', () => process.exit());
}

type Where = { dataDir?: string };

const dataDir = (): Option =>
  new Option(
    '--data-dir <folder>',
    'by default the databases named in the environment, or else .canopy',
  );

const canopy = new Command('canopy')
  .version(version)
  .description('Organizations, groups, projects and who may do what in them');

canopy
  .command('up')
  .description('Run everything on this machine, PostgreSQL and NATS included')
  .option(
    '--port <port>',
    'the port of the first gateway; further ones take the next',
    between(1, 65_500),
    8080,
  )
  .option('--data-dir <folder>', 'where data, logs and runtime.json are kept', '.canopy')
  .option(
    '--cells <count>',
    'how many cells to run; by default as many as last time, or 1',
    between(1, 16),
  )
  .option('--gateways <count>', 'how many gateways to run', between(1, 16), 1)
  .option('--demo', 'load two fictional organizations, and print who to sign in as')
  .action(async (options: StackOptions & Required<Where>) => (await import('./up/up')).up(options));

canopy
  .command('run')
  .description('Run one service against the PostgreSQL and NATS named in the environment')
  .addArgument(new Argument('<service>').choices(['gateway', ...SERVICES]))
  .action(async (service: string) => {
    await import(programOf(service, 'main'));
  });

canopy
  .command('migrate')
  .description('Bring the databases named in the environment up to date')
  .addArgument(
    new Argument('[service]', 'by default, each whose owner URL is set').choices(SERVICES),
  )
  .action(migrate);

canopy
  .command('doctor')
  .description("Check connections, migrations, isolation, and that the services' copies agree")
  .addOption(dataDir())
  .option('--repair', 'copy again whatever differs from its original')
  .action(async (options: Where) => finish((await import('./doctor/doctor')).doctor(options)));

canopy
  .command('backup <file>')
  .description('Write one moment of a whole installation, running or stopped, to a file')
  .addOption(dataDir())
  .option('--recipient <key>', 'encrypt the file to this public age key; can be repeated', collect)
  .action(async (file: string, options: Where) =>
    finish((await import('./backup/backup')).backup(file, options)),
  );

canopy
  .command('restore <file>')
  .description('Restore a backup into an empty folder, or into empty databases')
  .addOption(dataDir())
  .option('--identity <file>', 'the file with the private age key of an encrypted backup')
  .action(async (file: string, options: Where) =>
    finish((await import('./backup/restore')).restore(file, options)),
  );

canopy
  .command('import')
  .description('Bring in the structure of another system')
  .command('gitlab')
  .description(
    'Copy groups, projects, people, roles and shares. Tokens come from GITLAB_TOKEN and CANOPY_TOKEN',
  )
  .requiredOption('--from <url>', 'the GitLab, or another Canopy, to read', httpUrl)
  .requiredOption('--group <path>', 'a group to copy with all below it; can be repeated', collect)
  .requiredOption('--to <url>', 'the Canopy to write to', httpUrl)
  .requiredOption('--organization <path>', 'the organization that gets the groups')
  .option('--as <path>', 'another top-level path for the group')
  .option('--merge', 'add to a group at that path that this import did not make')
  .option('--dry-run', 'say what would be done, and change nothing')
  .option('--report <file>', 'also write the report as JSON')
  .action(async (options: ImportOptions) =>
    finish((await import('./import/import')).importFromGitLab(options)),
  );

canopy.parseAsync().catch(exitWith);
