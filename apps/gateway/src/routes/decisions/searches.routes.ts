import { Bus } from '@canopy/bus';
import {
  listAccounts,
  searchResources,
  searchSubjects,
  type Found,
  type ResourceRef,
} from '@canopy/contracts';
import {
  abilitiesOn,
  administersInstance,
  mayBeHadWithoutRole,
  resourceTypeOf,
} from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { currentOrganization, scopeAt } from '../../scoping/locator';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type RequestScope } from '../../scoping/scope';
import { KeyParam, Text } from '../../wire/fields';
import { Params } from '../../wire/parameters';
import {
  Action,
  DECISION_ROUTE,
  isResourceType,
  Resource,
  resourceRef,
  Subject,
  subjectKey,
} from './authzen';
import { Evaluator, permits } from './evaluator';
import {
  merge,
  NOTHING,
  searchAnswer,
  searchPage,
  SearchPage,
  within,
  type SearchAnswer,
  type Window,
} from './search-paging';

const Kind = z.object({ type: Text });
const ResourceSearch = z.object({
  subject: Subject,
  action: Action,
  resource: Kind,
  context: z
    .object({
      organization: KeyParam.optional().describe(
        'The organization in which the search looks. By default, the current organization',
      ),
    })
    .optional(),
  page: SearchPage,
});
const SubjectSearch = z.object({
  subject: Kind,
  action: Action,
  resource: Resource,
  page: SearchPage,
});
const ActionSearch = z.object({ subject: Subject, resource: Resource, page: SearchPage });

const Entity = z.object({ type: z.string(), id: z.string() });
type Entity = z.infer<typeof Entity>;

/** One page of a subject search examines at most this many accounts for Non-Users with access. */
const OUTSIDERS_PER_PAGE = 200;

@Controller()
export class SearchesRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly evaluator: Evaluator,
  ) {}

  @Route('POST /access/v1/search/resource', {
    summary: 'Find the resources in one organization on which a subject may perform an action',
    ...DECISION_ROUTE,
    returns: searchAnswer(Entity),
  })
  resources(
    @Scoped() scope: RequestScope,
    @Params(ResourceSearch) search: z.infer<typeof ResourceSearch>,
  ): Promise<SearchAnswer<Entity>> {
    const { type } = search.resource;
    const action = search.action.name;
    const key = search.context?.organization;
    const organization: ResourceRef =
      key === undefined ? currentOrganization(scope) : { type: 'organization', key };

    const find = async (window: Window): Promise<Found> => {
      const input = await this.evaluator.loadInput(scope, subjectKey(search.subject), organization);
      if (!input || !isResourceType(type)) return NOTHING;
      if (type === 'organization')
        return within(window, permits(input, action) ? [input.facts.organization.id] : []);
      return this.bus.ask(searchResources, scopeAt(scope, input), {
        subject: input.principal,
        kind: type,
        action,
        ...window,
      });
    };
    return searchPage(search, find, (id) => ({ type, id: String(id) }));
  }

  @Route('POST /access/v1/search/subject', {
    summary: 'Find the subjects who may perform an action on a resource',
    ...DECISION_ROUTE,
    returns: searchAnswer(Entity),
  })
  subjects(
    @Scoped() scope: RequestScope,
    @Params(SubjectSearch) search: z.infer<typeof SubjectSearch>,
  ): Promise<SearchAnswer<Entity>> {
    const { type } = search.subject;
    const action = search.action.name;
    const resource = resourceRef(search.resource);

    const find = async (window: Window): Promise<Found> => {
      if (type === 'anonymous')
        return within(
          window,
          permits(await this.evaluator.loadInput(scope, null, resource), action) ? [1] : [],
        );
      const found =
        type === 'user' && resource && (await this.evaluator.findAsOwner(scope, resource));
      if (!found) return NOTHING;

      const here = scopeAt(scope, found);
      const users = await this.bus.ask(searchSubjects, here, {
        nodeId: here.nodeId,
        action,
        ...window,
      });
      // Only an administrator's search includes Non-Users, because an Owner must not learn who has
      // an account outside their organization.
      return administersInstance(scope.caller)
        ? merge(window, users, await this.outsiders(here, resource, action, window))
        : users;
    };
    return searchPage(search, find, (id) => ({
      type,
      id: type === 'anonymous' ? type : String(id),
    }));
  }

  @Route('POST /access/v1/search/action', {
    summary: 'Find the actions that a subject may perform on a resource',
    ...DECISION_ROUTE,
    returns: searchAnswer(z.object({ name: z.string() })),
  })
  async actions(
    @Scoped() scope: RequestScope,
    @Params(ActionSearch) search: z.infer<typeof ActionSearch>,
  ): Promise<SearchAnswer<{ name: string }>> {
    const input = await this.evaluator.loadInput(
      scope,
      subjectKey(search.subject),
      resourceRef(search.resource),
    );
    const abilities = input ? abilitiesOn(resourceTypeOf(input.facts)) : [];
    const positions = abilities.flatMap((ability, at) => (permits(input, ability) ? at + 1 : []));
    return searchPage(
      search,
      (window) => Promise.resolve(within(window, positions)),
      (position) => ({ name: String(abilities[position - 1]) }),
    );
  }

  /**
   * Finds the accounts that may perform the action without being Users of the organization. These
   * are administrators, and any active account if the resource is public and the action needs no
   * role.
   */
  private async outsiders(
    scope: LevelScope,
    resource: ResourceRef,
    action: string,
    { after }: Window,
  ): Promise<Found> {
    const { facts } = scope;
    const open =
      (facts.node ?? facts.organization).visibility === 'public' &&
      mayBeHadWithoutRole(resourceTypeOf(facts), action);
    const { items, next } = await this.bus.ask(listAccounts, scope, {
      admin: open ? undefined : true,
      states: ['active'],
      ghost: false,
      idAfter: after,
      orderBy: 'id',
      direction: 'asc',
      page: { size: OUTSIDERS_PER_PAGE },
    });
    const inputs = await Promise.all(
      items.map(({ id }) => this.evaluator.loadInput(scope, id, resource)),
    );
    return {
      ids: items.filter((_, at) => permits(inputs[at] ?? null, action)).map(({ id }) => id),
      resumeAfter: next === null ? null : (items.at(-1)?.id ?? null),
    };
  }
}
