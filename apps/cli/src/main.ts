#!/usr/bin/env node
import { SERVICES } from '@canopy/contracts';
import { exitWith } from '@canopy/runtime';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { version } from '../../../package.json';
import { programOf } from './installation';
import { migrate } from './migrate/migrate';
import { up } from './up/up';

function between(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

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
  .action(up);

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

canopy.parseAsync().catch(exitWith);
