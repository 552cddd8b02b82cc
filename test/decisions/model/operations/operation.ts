import type { Json } from '../../../support/client';
import type { Random } from '../random';
import { actingRole, runs } from '../roles';
import type { Node, Organization, Subject, World } from '../world';

/** One call to the API, and what the model expects of it. */
interface Step {
  actor: Subject;
  request: [method: string, path: string, body?: object];
  /** Whether the rules accept it from an actor who is not blocked. */
  allowed: boolean;
  /** Its effect on the model. Only new ids are taken from the answer. */
  apply(answer: Json): void;
}

export interface Operation {
  /** How often it is drawn, relative to the others. */
  weight: number;
  /** Undefined when the world has nothing to do it to. */
  propose(world: World, random: Random): Step | undefined;
}

export type Operations = Record<string, Operation>;

/** Mostly someone with this role. The administrator has them all, and would crowd out the rest. */
export function actorOn(world: World, random: Random, node: Node, role: number) {
  return random.prefer(world.accounts, (each) => !each.admin && actingRole(each, node) >= role);
}

export function actorIn(world: World, random: Random, organization: Organization) {
  return random.prefer(world.accounts, (each) => !each.admin && runs(each, organization));
}

/** Those who may be given roles, or be blocked. */
export function ordinaryPeople(world: World) {
  return world.accounts.filter(({ admin, outsider }) => !admin && !outsider);
}
