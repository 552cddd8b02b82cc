import { writeFile } from 'node:fs/promises';
import { ImportVariables, readConfiguration, StartError } from '@canopy/runtime';
import { z } from 'zod';
import { compareRoles } from './comparison';
import { Organization, Person } from './entities';
import { copyArchivals, copySettings, copyShares } from './finishing';
import { Job } from './job';
import { copyMemberships } from './memberships';
import { pathProblem } from './naming';
import { matchPeople } from './people';
import { Remote } from './remote';
import { Report } from './report';
import { readTrees } from './source';
import { placeAll } from './tree';

export interface ImportOptions {
  readonly from: string;
  readonly group: string[];
  readonly to: string;
  readonly organization: string;
  readonly as?: string;
  readonly merge?: boolean;
  readonly dryRun?: boolean;
  readonly report?: string;
}

async function prepare(options: ImportOptions, report: Report): Promise<Job> {
  const { GITLAB_TOKEN, CANOPY_TOKEN } = readConfiguration(ImportVariables);
  const problem =
    options.as !== undefined &&
    (options.group.length > 1
      ? 'needs exactly one --group'
      : pathProblem('group', options.as, null));
  if (problem) throw new StartError(`--as ${problem}.`);

  const target = new Remote(options.to, CANOPY_TOKEN, (message) => report.say(message));
  const importer = await target.get(Person, 'user');
  const { scopes } = await target.get(
    z.object({ scopes: z.array(z.string()) }),
    'personal_access_tokens/self',
  );
  if (!importer.is_admin || !scopes.includes('api'))
    throw new StartError(
      "CANOPY_TOKEN must be an administrator's, with the scope api and bound to no organization, since an import makes accounts.",
    );
  const organization = await target.find(
    Organization,
    `organizations/${encodeURIComponent(options.organization)}`,
  );
  if (!organization)
    throw new StartError(
      `${target.url} has no organization ${options.organization}: create it first.`,
    );
  return new Job(
    new Remote(options.from, GITLAB_TOKEN, (message) => report.say(message)),
    target,
    organization,
    importer,
    report,
  );
}

/**
 * Runs `canopy import gitlab`. The import stores no progress: each step checks what the target
 * already has and adds the rest, so running the command again resumes an interrupted import.
 */
export async function importFromGitLab(options: ImportOptions): Promise<void> {
  const report = new Report(options.dryRun ?? false);
  const job = await prepare(options, report);
  const items = await placeAll(job, await readTrees(job, options.group), options);
  const accounts = await matchPeople(job, items);
  await copyMemberships(job, items, accounts);
  await copyShares(job, items);
  await copySettings(job, items);
  await copyArchivals(job, items);
  if (!report.isDryRun) await compareRoles(job, items, accounts);

  console.log(report.toString());
  if (items.length === 0) process.exitCode = 1;
  if (options.report)
    await writeFile(options.report, `${JSON.stringify(report, null, 2)}\n`, { mode: 0o600 }).catch(
      ({ code }: NodeJS.ErrnoException) => {
        throw new StartError(`${options.report} cannot be written (${code}).`);
      },
    );
}
