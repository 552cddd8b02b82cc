import { isDeepStrictEqual } from 'node:util';
import { Handles } from '@canopy/bus';
import {
  assertValid,
  assignFrameworks,
  createFramework,
  frameworkAssignmentEvents,
  frameworkEvents,
  listFrameworks,
  notFound,
  readProjectFrameworks,
  refused,
  removeFramework,
  updateFramework,
  type Answer,
  type Framework,
  type Input,
  type Scope,
} from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { Levels } from '../access/levels';
import { frameworkIdsOf } from '../rules/project-frameworks';
import * as frameworks from '../stores/frameworks.store';
import * as policies from '../stores/policies.store';
import { withExpressions } from './controls';

export const MAX_FRAMEWORKS = 100;
const ORGANIZATION = { nodeId: null };

function termsOf(
  { name, description, color, requirements }: frameworks.Terms,
  others: Framework[],
): frameworks.Terms {
  assertValid({
    name:
      others.some((other) => other.name.toLowerCase() === name.toLowerCase()) &&
      'has already been taken',
    color: !/^#([\da-f]{3}){1,2}$/i.test(color) && 'must be a hexadecimal colour, such as #1f75cb',
  });
  return { name, description, color, requirements: withExpressions(requirements) };
}

async function makeDefault(tx: Transaction, id: number, others: Framework[]): Promise<void> {
  await frameworks.setDefault(tx, id);
  for (const before of others.filter((other) => other.default))
    tx.emit(frameworkEvents.updated({ before, after: { ...before, default: false } }));
}

function pick(all: Framework[], id: number): { found: Framework; others: Framework[] } {
  const found = all.find((each) => each.id === id);
  if (!found) throw notFound('Compliance Framework');
  return { found, others: all.filter((each) => each !== found) };
}

@Controller()
export class FrameworksHandlers {
  constructor(private readonly levels: Levels) {}

  @Handles(listFrameworks)
  list(scope: Scope, { id, page }: Input<typeof listFrameworks>): Answer<typeof listFrameworks> {
    return this.levels.read(scope, ORGANIZATION, (tx) => frameworks.list(tx, id, page));
  }

  @Handles(createFramework)
  create(scope: Scope, draft: Input<typeof createFramework>): Answer<typeof createFramework> {
    return this.writeInOrganization(scope, async (tx) => {
      const others = await frameworks.findAll(tx);
      if (others.length >= MAX_FRAMEWORKS)
        throw refused(`An organization can have at most ${MAX_FRAMEWORKS} frameworks`);
      const terms = termsOf(draft, others);
      const after = { ...terms, id: await frameworks.insert(tx, terms), default: draft.default };
      if (after.default) await makeDefault(tx, after.id, others);
      tx.emit(frameworkEvents.created({ after }));
      return after;
    });
  }

  @Handles(updateFramework)
  update(scope: Scope, change: Input<typeof updateFramework>): Answer<typeof updateFramework> {
    return this.writeInOrganization(scope, async (tx) => {
      const { found: before, others } = pick(await frameworks.findAll(tx), change.id);
      const terms = termsOf({ ...before, ...change }, others);
      const after = { ...before, ...change, ...terms };
      await frameworks.update(tx, before.id, terms);
      if (after.default && !before.default) await makeDefault(tx, before.id, others);
      if (before.default && !after.default) await frameworks.setDefault(tx, null);
      if (!isDeepStrictEqual(before, after)) tx.emit(frameworkEvents.updated({ before, after }));
      return after;
    });
  }

  @Handles(removeFramework)
  remove(scope: Scope, { id }: Input<typeof removeFramework>): Answer<typeof removeFramework> {
    return this.writeInOrganization(scope, async (tx) => {
      const { found: before } = pick(await frameworks.findAll(tx), id);
      if (before.default) throw refused('The default framework cannot be deleted');
      if (await policies.isScopedTo(tx, id))
        throw refused('A security policy is scoped to this framework');
      await frameworks.remove(tx, id);
      tx.emit(frameworkEvents.removed({ before }));
      return null;
    });
  }

  @Handles(readProjectFrameworks)
  async ofProject(
    scope: Scope,
    { nodeId }: Input<typeof readProjectFrameworks>,
  ): Answer<typeof readProjectFrameworks> {
    const project = await this.levels.load(scope, nodeId);
    return this.levels.read(scope, project, async (tx) => {
      const ids = await frameworkIdsOf(tx, project);
      return (await frameworks.findAll(tx)).filter(({ id }) => ids.includes(id));
    });
  }

  @Handles(assignFrameworks)
  async assign(
    scope: Scope,
    { nodeId, ids }: Input<typeof assignFrameworks>,
  ): Answer<typeof assignFrameworks> {
    const project = await this.levels.authorize(scope, nodeId, 'admin_compliance_framework');
    if (project.isPersonal) throw refused('A personal project cannot carry a compliance framework');
    return this.levels.write(scope, project, async (tx) => {
      const all = await frameworks.findAll(tx);
      for (const id of ids) pick(all, id);
      const had = await frameworkIdsOf(tx, project);
      await frameworks.assign(tx, nodeId, ids);
      for (const framework of all) {
        const state = { ...framework, source: project.source };
        if (ids.includes(framework.id) === had.includes(framework.id)) continue;
        tx.emit(
          had.includes(framework.id)
            ? frameworkAssignmentEvents.removed({ before: state })
            : frameworkAssignmentEvents.added({ after: state }),
        );
      }
      return all.filter(({ id }) => ids.includes(id));
    });
  }

  private async writeInOrganization<Result>(
    scope: Scope,
    work: (tx: Transaction) => Promise<Result>,
  ): Promise<Result> {
    const organization = await this.levels.authorize(scope, null, 'admin_compliance_framework');
    return this.levels.write(scope, organization, work);
  }
}
