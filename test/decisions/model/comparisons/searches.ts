import { ok, question, type Client, type Json } from '../../../support/client';
import { canopy } from '../../../support/installation';
import { ABILITIES } from '../abilities';
import { can } from '../access';
import { owners } from '../roles';
import {
  isSignedIn,
  isUserInGoodStanding,
  organizationOf,
  type Organization,
  type Resource,
  type Subject,
} from '../world';
import { label, sorted, type Comparisons } from './checkpoint';

/** Only a missing token ends a search: a page may be short without being the last. */
async function search(client: Client, kind: string, request: object, limit: number) {
  const results: Json[] = [];
  let token: string | undefined;
  do {
    const page = await ok(
      client.post(`/access/v1/search/${kind}`, { ...request, page: { limit, token } }),
    );
    expect(page.results.length).toBeLessThanOrEqual(limit);
    results.push(...page.results);
    token = page.page?.next_token;
  } while (token);
  return results;
}

function parts(subject: Subject | null, ability: string, { type, id }: Resource) {
  return question(subject && isSignedIn(subject) ? { id: subject.id } : null, ability, type, {
    id,
  });
}

/** People ask about themselves where they can, and the administrator asks for the rest. */
function askerFor(subject: Subject, organization: Organization) {
  return isUserInGoodStanding(subject, organization) && !subject.blocked
    ? subject.client
    : canopy.root;
}

export const resourceSearches: Comparisons = (world, random) =>
  world.subjects.flatMap((subject) =>
    world.organizations.flatMap((organization) =>
      (['group', 'project'] as const).flatMap((type) =>
        [`read_${type}`, random.pick(ABILITIES[type].slice(1))].map((ability) => ({
          question: `On which ${type}s of ${label(organization)} may ${subject.name} ${ability}?`,
          expected: sorted(
            world
              .nodesIn(organization)
              .filter((node) => node.type === type && can(world, subject, ability, node))
              .map(({ id }) => id),
          ),
          async ask() {
            const request = {
              ...parts(subject, ability, organization),
              resource: { type },
              context: { organization: String(organization.id) },
            };
            const results = await search(askerFor(subject, organization), 'resource', request, 3);
            return sorted(results.map(({ id }) => id));
          },
        })),
      ),
    ),
  );

export const subjectSearches: Comparisons = (world, random) =>
  world.resources.flatMap((resource) => {
    const organization = organizationOf(resource);
    const askers = [
      world.accounts.find(({ admin }) => admin),
      owners(organization).find((each) => !each.blocked && !each.admin),
    ].filter(Boolean);
    const isOurs = (id: string) => world.accounts.some((each) => String(each.id) === id);

    return askers.flatMap((asker) =>
      [`read_${resource.type}`, random.pick(ABILITIES[resource.type].slice(1))].map((ability) => ({
        question: `Who may ${ability} on ${label(resource)}, asked by ${asker.name}?`,
        expected: sorted(
          world.accounts
            .filter(
              (each) =>
                (asker.admin || organization.users.has(each)) &&
                can(world, each, ability, resource),
            )
            .map(({ id }) => id),
        ),
        async ask() {
          const request = { ...parts(null, ability, resource), subject: { type: 'user' } };
          // The administrator's search covers the installation, with other tests' many accounts.
          const results = await search(asker.client, 'subject', request, asker.admin ? 1000 : 3);
          return sorted(results.map(({ id }) => id).filter((id) => !asker.admin || isOurs(id)));
        },
      })),
    );
  });

export const actionSearches: Comparisons = (world, random) =>
  world.subjects.flatMap((subject) =>
    world.resources.map((resource) => {
      const modelled = ABILITIES[resource.type];
      // An Owner has dozens of abilities, so small pages every time would be most of the run.
      const limit = random.chance(0.1) ? 7 : 100;
      return {
        question: `What may ${subject.name} do on ${label(resource)}?`,
        expected: sorted(modelled.filter((ability) => can(world, subject, ability, resource))),
        async ask() {
          const request = { ...parts(subject, '', resource), action: undefined };
          const asker = askerFor(subject, organizationOf(resource));
          const results = await search(asker, 'action', request, limit);
          return sorted(results.map(({ name }) => name).filter((name) => modelled.includes(name)));
        },
      };
    }),
  );
