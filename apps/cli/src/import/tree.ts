import type { Visibility } from '@canopy/contracts';
import {
  exceeds,
  fullPathProblem,
  MAX_ANCESTORS,
  MAX_DESCRIPTION_LENGTH,
  MAX_TOPIC_LENGTH,
  MAX_TOPICS,
} from '@canopy/policy';
import { StartError } from '@canopy/runtime';
import { z } from 'zod';
import { Node } from './entities';
import { featuresOf } from './features';
import type { Job } from './job';
import { fitNames } from './naming';
import { creationRequestId, wasImportedFrom } from './ownership';
import { Refusal } from './remote';
import { byDepth, type Item } from './source';

interface Names {
  readonly name: string;
  readonly path: string;
}

/**
 * Returns the group or project at a path in the target, or null if there is none. A path that only
 * redirects to a moved group or project counts as free.
 */
function findAt({ target }: Job, kind: Item['kind'], path: string): Promise<Node | null> {
  return target
    .find(Node, `${kind}s/${encodeURIComponent(path)}?with_projects=false`)
    .catch((error: unknown) => {
      if (error instanceof Refusal && error.status === 301) return null;
      throw error;
    });
}

export async function isPathTaken({ target }: Job, path: string): Promise<boolean> {
  return (
    await target.get(
      z.object({ exists: z.boolean() }),
      `namespaces/${encodeURIComponent(path)}/exists`,
    )
  ).exists;
}

/**
 * Returns the optional fields with which to create a group or project. A project's feature access
 * levels affect permissions, so they are set at creation and not afterwards.
 */
function fieldsOf({ report }: Job, { kind, source, sourcePath }: Item): object {
  const description = source.description
    ?.replaceAll('\0', '')
    .slice(0, MAX_DESCRIPTION_LENGTH)
    .toWellFormed();
  if ((source.description?.length ?? 0) > MAX_DESCRIPTION_LENGTH)
    report.change(
      `${kind} ${sourcePath}`,
      `its description is cut to ${MAX_DESCRIPTION_LENGTH} characters`,
    );
  if (kind === 'group') return { description };

  const topics = source.topics
    ?.filter((topic) => topic.length <= MAX_TOPIC_LENGTH)
    .slice(0, MAX_TOPICS);
  if (topics?.length !== source.topics?.length)
    report.change(`project ${sourcePath}`, `it keeps ${topics?.length} of its topics`);
  return { description, topics, ...featuresOf(source) };
}

async function create(
  job: Job,
  item: Item,
  names: Names,
  path: string,
  visibility: Visibility,
): Promise<Item['target']> {
  const { kind, parent, sourcePath } = item;
  const parentId = parent?.target?.node?.id;
  const place = !parent
    ? { organization_id: job.organization.id }
    : kind === 'group'
      ? { parent_id: parentId }
      : { namespace_id: parentId };
  const fields = { ...fieldsOf(job, item), ...names, ...place };
  const requestId = parent ? undefined : creationRequestId(job, item.source);
  let node: Node | null = null;
  const attempt = (wanted: Visibility): Promise<Refusal | null> =>
    job.make(
      `${kind}s`,
      async (target) =>
        (node = Node.parse(
          await target.write('POST', `${kind}s`, { ...fields, visibility: wanted }, requestId),
        )),
    );

  let refusal = await attempt(visibility);
  if (refusal?.reason.includes('visibility')) refusal = await attempt('private');
  // The group or project may exist despite the refusal, if an earlier attempt succeeded and its
  // response was lost.
  if (refusal) node = await findAt(job, kind, path);
  if (refusal && node?.organization_id !== job.organization.id)
    return void job.report.leaveOut(`${kind} ${sourcePath}`, refusal.reason);
  return { path, node, visibility: node?.visibility ?? visibility };
}

async function place(job: Job, item: Item, names: Names): Promise<void> {
  const { kind, parent, source } = item;
  const what = `${kind} ${item.sourcePath}`;
  if (parent && !parent.target) return job.report.leaveOut(what, 'the group above it was left out');
  const path = parent ? `${parent.target?.path}/${names.path}` : names.path;
  const tooDeep =
    kind === 'group' && item.depth > MAX_ANCESTORS && `is under more than ${MAX_ANCESTORS} groups`;
  const problem = tooDeep || fullPathProblem(path.length);
  if (problem) return job.report.leaveOut(what, `its path ${problem}`);

  const limit = parent?.target?.visibility ?? job.organization.visibility;
  const node = parent && !parent.target?.node ? null : await findAt(job, kind, path);
  item.existed = node !== null;
  item.target = node
    ? { path, node, visibility: node.visibility }
    : await create(
        job,
        item,
        names,
        path,
        exceeds(source.visibility, limit) ? limit : source.visibility,
      );
  if (!item.target) return;
  if (names.path !== source.path) job.report.change(what, `its path is ${path}`);
  if (names.name !== source.name) job.report.change(what, `its name is "${names.name}"`);
  if (item.target.visibility !== source.visibility)
    job.report.change(
      what,
      `it is ${item.target.visibility} here, and ${source.visibility} in the source`,
    );
}

function nameAll(items: Item[], topPath: string | undefined): Map<Item, Names> {
  const families = new Map<Item | null, Item[]>();
  for (const item of items) {
    const family = families.get(item.parent) ?? [];
    family.push(item);
    families.set(item.parent, family);
  }
  const names = new Map<Item, Names>();
  for (const [parent, children] of families) {
    const siblings = children.map(({ kind, source: { id, name, path } }) => ({
      kind,
      id,
      name,
      path: (!parent && topPath) || path,
    }));
    fitNames(siblings, parent?.sourcePath ?? null).forEach((fitted, at) =>
      names.set(children[at] as Item, fitted),
    );
  }
  return names;
}

/**
 * Creates the groups and projects that the target lacks. Returns the items that now have a
 * counterpart in the target, or that would have one after a real run.
 */
export async function placeAll(
  job: Job,
  items: Item[],
  options: { as?: string; merge?: boolean },
): Promise<Item[]> {
  const names = nameAll(items, options.as);
  for (const [{ parent, source, sourcePath }, { path }] of names) {
    if (parent) continue;
    const existing = await findAt(job, 'group', path);
    if (existing ? existing.organization_id !== job.organization.id : await isPathTaken(job, path))
      throw new StartError(
        `The path ${path} is taken outside ${job.organization.path}: choose another with --as.`,
      );
    if (!existing || (await wasImportedFrom(job, existing, source))) continue;
    if (!options.merge)
      throw new StartError(
        `The group ${path} exists, and was not made by this import: choose another path with --as, or add to it with --merge.`,
      );
    job.report.change(
      `group ${sourcePath}`,
      `it is merged into ${path}, whose members reach all of it`,
    );
  }
  await job.each('Making groups and projects', byDepth(items), (item) =>
    place(job, item, names.get(item) as Names),
  );
  return items.filter(({ target }) => target);
}
