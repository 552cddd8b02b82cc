import { deepStrictEqual as expectEqual } from 'node:assert';
import { join } from 'node:path';
import { succeed } from '../support/command';
import { buildCommit } from '../support/earlier-commit';
import { createProject } from '../support/fixtures';
import { answersAt, furnish, pathsTo, type Furniture } from '../support/furniture';
import { inScratchFolder } from '../support/scratch';
import { CLI, Stack } from '../support/stack';

/* Has an earlier commit write some of everything, and this one open it: in place, and through a backup. */

/** The release's own version, and how the installation is doing just now. */
const CHANGING = /\/(version|metadata|admin\/cells)$/;

/** A later release may add fields. It may not drop or change one. */
function differences(before: unknown, after: unknown, at: string): string[] {
  const isOpen = (value: unknown) => typeof value === 'object' && value !== null;
  if (!isOpen(before) || !isOpen(after))
    return before === after
      ? []
      : [`${at}: ${JSON.stringify(before)} became ${JSON.stringify(after)}`];
  // A later release may add types of events anywhere in their catalogue.
  if (at.endsWith('/audit_event_types.body'))
    return (before as { name: string }[]).flatMap((type) =>
      differences(
        type,
        (after as { name: string }[]).find(({ name }) => name === type.name),
        `${at}.${type.name}`,
      ),
    );
  // The settings of a level are a list of all that the release knows.
  const mustKeepLength = Array.isArray(before) && !at.includes('/settings');
  const keys = [...Object.keys(before), ...(mustKeepLength ? ['length'] : [])];
  return keys.flatMap((key) => differences(before[key], after[key], `${at}.${key}`));
}

async function compare(stack: Stack, furniture: Furniture, paths: string[], answers: object) {
  await stack.start();
  expectEqual(differences(answers, await answersAt(stack, furniture, paths), ''), []);
  await createProject(stack.root, furniture.group);
  await succeed(['doctor', '--data-dir', stack.dataDir]);
  await stack.stop();
}

void inScratchFolder(async (scratch) => {
  const [commit] = process.argv.slice(2);
  if (!commit) throw new Error('Name the earlier commit: npm run check:upgrade -- COMMIT');
  const earlier = buildCommit(commit);

  const [stack, restored] = [0, 1].map(
    () => new Stack([], { CANOPY_EXTERNAL_URL: 'https://canopy.example.com' }),
  );
  try {
    stack.program = earlier;
    await stack.start();
    const furniture = await furnish(stack);
    await stack.audited();
    const paths = (await pathsTo(stack, furniture)).filter((path) => !CHANGING.test(path));
    const answers = await answersAt(stack, furniture, paths);
    await stack.stop();

    const file = join(scratch, 'canopy.backup');
    await succeed(['backup', file, '--data-dir', stack.dataDir]);
    console.log('Opening its folder');
    stack.program = CLI;
    await compare(stack, furniture, paths, answers);
    console.log('Restoring the backup that was taken before that');
    await succeed(['restore', file, '--data-dir', restored.dataDir]);
    await compare(restored, furniture, paths, answers);
    console.log(`All ${Object.keys(answers).length} answers were kept, both ways.`);
  } finally {
    await Promise.all([stack.destroy(), restored.destroy()]);
  }
});
