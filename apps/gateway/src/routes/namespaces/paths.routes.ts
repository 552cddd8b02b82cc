import { Bus } from '@canopy/bus';
import {
  DEFAULT_ORGANIZATION_ID,
  findTakenChildPaths,
  findTakenPaths,
  hasCode,
  Id,
  notFound,
  type Account,
} from '@canopy/contracts';
import { can, canSee, nodePathProblem, organizationPathProblem } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { assertComplete, Locator } from '../../scoping/locator';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { Text } from '../../wire/fields';
import { Params } from '../../wire/parameters';

const PathParam = z.object({ path: Text });
type PathParam = z.infer<typeof PathParam>;

const ExistsParams = PathParam.extend({ parent_id: Id.optional() });

const Existence = z
  .object({ exists: z.boolean(), suggests: z.array(z.string()) })
  .meta({ id: 'Existence' });
type Existence = z.infer<typeof Existence>;

const PathCheck = Existence.extend({
  problem: z.string().nullable().describe('Why the path would be invalid even if it were free'),
});

const Holder = z.object({
  type: z.enum(['group', 'project', 'user']),
  id: Id,
  organization_id: Id.nullable().describe(
    "The organization's id. For a person, the id of their home organization, if the caller may know it",
  ),
  full_path: z
    .string()
    .describe('The current full path, which differs from the requested path if that is an old one'),
});

const SUGGESTIONS_TRIED = 50;

/**
 * Checks whether a path is taken or reserved and, if so, suggests a free one with a number added.
 */
async function existence(
  path: string,
  problemWith: (path: string) => string | null,
  findTaken: (paths: string[]) => Promise<string[]>,
): Promise<Existence> {
  const paths = [path, ...Array.from({ length: SUGGESTIONS_TRIED }, (_, at) => `${path}${at + 1}`)];
  const taken = await findTaken(paths);
  const isTaken = (candidate: string): boolean =>
    taken.includes(candidate.toLowerCase()) || /reserved/.test(problemWith(candidate) ?? '');
  if (!isTaken(path)) return { exists: false, suggests: [] };
  return { exists: true, suggests: paths.filter((candidate) => !isTaken(candidate)).slice(0, 1) };
}

/** These routes say whether a path is free, and which group, project or person is at a path. */
@Controller()
export class PathsRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly locator: Locator,
    private readonly accounts: Accounts,
  ) {}

  @Route('GET namespaces/:path/exists', {
    summary: 'Ask whether a path is free, at the top level or in a group',
    requires: { instance: 'check_path' },
    returns: Existence,
  })
  async exists(
    @Scoped() scope: RequestScope,
    @Params(ExistsParams) { path, parent_id: parentId }: z.infer<typeof ExistsParams>,
  ): Promise<Existence> {
    const parent =
      parentId === undefined
        ? null
        : await this.locator.enter(scope, { type: 'group', key: parentId });
    return existence(
      path,
      (candidate) => nodePathProblem('group', candidate, parent?.facts.node?.fullPath ?? null),
      (paths) =>
        parent && parentId
          ? this.bus.ask(findTakenChildPaths, parent, { nodeId: parentId, paths })
          : this.bus.ask(findTakenPaths, scope, { space: 'namespace', paths }),
    );
  }

  @Route('GET organization_paths', {
    summary: 'Ask whether a new organization could have a path',
    requires: { instance: 'check_path' },
    returns: PathCheck,
  })
  async organizationPath(
    @Scoped() scope: RequestScope,
    @Params(PathParam) { path }: PathParam,
  ): Promise<z.infer<typeof PathCheck>> {
    const found = await existence(path, organizationPathProblem, (paths) =>
      this.bus.ask(findTakenPaths, scope, { space: 'organization', paths }),
    );
    return { ...found, problem: organizationPathProblem(path) };
  }

  @Route('GET routes', {
    summary:
      'Find the group, project or person at a full path, even if the path consists only of digits',
    requires: { instance: 'resolve_path' },
    anonymous: true,
    returns: Holder,
  })
  async holder(
    @Scoped() scope: RequestScope,
    @Params(PathParam) { path }: PathParam,
  ): Promise<z.infer<typeof Holder>> {
    const [account, ...lookups] = await Promise.all([
      path.includes('/') ? null : this.accounts.find(scope, path),
      ...(['group', 'project'] as const).map((type) =>
        this.locator.lookUp(scope, scope.actor?.id ?? null, { type, key: path }),
      ),
    ]);
    if (account) {
      const home = await this.homeIfKnown(scope, account);
      return { type: 'user', id: account.id, organization_id: home, full_path: account.username };
    }

    for (const { found } of lookups) {
      const node = found && canSee(scope.actor, found.facts) && found.facts.node;
      if (!node) continue;
      const type = node.kind === 'project' ? 'project' : 'group';
      return {
        type,
        id: node.id,
        organization_id: found.facts.organization.id,
        full_path: node.fullPath,
      };
    }
    await Promise.all(lookups.map(assertComplete));
    throw notFound();
  }

  /**
   * Returns the id of an account's home organization, or null if the caller may not know it. Only
   * the account's holder and those who manage that organization's Users may know it.
   */
  private async homeIfKnown(scope: RequestScope, account: Account): Promise<number | null> {
    const { actor } = scope;
    const key = account.homeOrganizationId ?? DEFAULT_ORGANIZATION_ID;
    const { found } = await this.locator
      .lookUp(scope, actor?.id ?? null, { type: 'organization', key })
      .catch((error: unknown) => {
        // The refusal of a caller who lacks a sign-in requirement would name the organization.
        if (hasCode(error, 'sso_required', 'two_factor_required')) return { found: null };
        throw error;
      });
    if (!found) return null;
    return account.id === actor?.id || can(actor, 'admin_organization_user', found.facts)
      ? key
      : null;
  }
}
