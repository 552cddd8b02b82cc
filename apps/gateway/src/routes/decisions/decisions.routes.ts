import { Bus } from '@canopy/bus';
import {
  actorOf,
  ERRORS,
  hasCode,
  keyFrom,
  summarizeNodes,
  TokenScope,
  unavailable,
  type AccessQuestion,
} from '@canopy/contracts';
import { allows, decide } from '@canopy/policy';
import { FairQueue } from '@canopy/runtime';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { scopeAt } from '../../scoping/locator';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { invalidParameter, Params } from '../../wire/parameters';
import {
  Action,
  Decision,
  DECISION_ROUTE,
  Evaluation,
  MAX_BATCH,
  Resource,
  resourceRef,
  Subject,
  subjectKey,
} from './authzen';
import { Evaluator } from './evaluator';
import { explain, nodesNamedIn, NOT_FOUND } from './explanation';

export const SMALL_BATCH = 10;

/** The limits on the large batches of decisions in one gateway. The queue's keys are accounts. */
export const LARGE_BATCH_QUEUE = {
  running: 8,
  runningPerKey: 4,
  waiting: 1_000,
  waitingPerKey: 100,
};
export const LARGE_BATCH_WAIT_MS = 10_000;

const Parts = Evaluation.partial();

/** An item of a batch may lack any field, because an incomplete item fails by itself. */
const Item = Parts.extend({
  subject: z.object(Subject.shape).partial().optional(),
  action: Action.partial().optional(),
  resource: Resource.partial().optional(),
});

/**
 * Maps each AuthZEN `evaluations_semantic` to the decision after which the response leaves out the
 * remaining items. Null means that every item is returned.
 */
const STOPS_AT = { execute_all: null, deny_on_first_deny: false, permit_on_first_permit: true };

const Batch = Parts.extend({
  evaluations: z
    .array(Item)
    .max(MAX_BATCH)
    .default([])
    .describe(
      'The questions. A field that an item leaves out is taken from the top level of the request',
    ),
  options: z
    .object({
      evaluations_semantic: z
        .enum(['execute_all', 'deny_on_first_deny', 'permit_on_first_permit'])
        .optional(),
    })
    .optional(),
});
const BatchAnswer = z.union([z.object({ evaluations: z.array(Decision) }), Decision]);

const Discovery = z.record(z.string(), z.string());

/** Returns a question that has all its parts, or throws a 400 that names the first missing one. */
function complete({ subject, action, resource, context }: z.infer<typeof Item>): Evaluation {
  const present = <T>(value: T | undefined, name: string): T => {
    if (value === undefined) throw invalidParameter(`${name} is missing`);
    return value;
  };
  const type = present(present(subject, 'subject').type, 'subject[type]');
  return {
    subject: { type, id: type === 'anonymous' ? undefined : present(subject?.id, 'subject[id]') },
    action: { name: present(present(action, 'action').name, 'action[name]') },
    resource: {
      type: present(present(resource, 'resource').type, 'resource[type]'),
      id: present(resource?.id, 'resource[id]'),
    },
    context,
  };
}

/** Returns a batch's item as a question, unless it is incomplete or asks for an explanation. */
function plainQuestion(
  defaults: z.infer<typeof Parts>,
  item: z.infer<typeof Item>,
): AccessQuestion | undefined {
  const {
    subject = defaults.subject,
    action = defaults.action,
    resource = defaults.resource,
    context = defaults.context,
  } = item;
  if (context?.explain || subject?.type !== 'user' || !subject.id || !action?.name)
    return undefined;
  const { type = '', id } = resource ?? {};
  const what = id === undefined ? undefined : resourceRef({ type, id });
  return what && { subject: keyFrom(subject.id), resource: what, action: action.name };
}

/**
 * Turns an error into the result of one item in a batch of decisions. If one question is incomplete,
 * if the caller may not ask it, or if its cell is down, only that item fails.
 */
function asFailedItem(error: unknown): Decision {
  if (!hasCode(error, 'invalid_parameter', 'forbidden', 'unavailable')) throw error;
  return {
    decision: false,
    context: { error: { status: ERRORS[error.code][0], message: error.message } },
  };
}

function isUnanswered({ context }: Decision): boolean {
  return context !== undefined && 'error' in context && context.error.status === 503;
}

@Controller()
export class DecisionsRoutes {
  /**
   * Large batches of decisions wait in this queue. Otherwise a flood of batches would delay the
   * single access lookup that every other request needs.
   */
  private readonly batches = new FairQueue<number>('a batch of decisions', LARGE_BATCH_QUEUE);

  constructor(
    private readonly bus: Bus,
    private readonly evaluator: Evaluator,
  ) {}

  @Route('POST /access/v1/evaluation', {
    summary: 'Decide whether a subject may perform an action on a resource',
    ...DECISION_ROUTE,
    returns: Decision,
  })
  async one(
    @Scoped() scope: RequestScope,
    @Params(Evaluation) { subject, action, resource, context }: Evaluation,
  ): Promise<Decision> {
    const [who, what] = [subjectKey(subject), resourceRef(resource)];
    if (!context?.explain)
      return { decision: await this.evaluator.allows(scope, who, action.name, what) };

    const input = await this.evaluator.loadInput(scope, who, what);
    if (!input) return { decision: false, context: NOT_FOUND };
    const verdict = decide(input.principal, action.name, input.facts);

    const ids = nodesNamedIn(input);
    const nodes =
      ids.length > 0 ? await this.bus.ask(summarizeNodes, scopeAt(scope, input), ids) : [];
    return { decision: allows(verdict), context: explain(input, action.name, verdict, nodes) };
  }

  @Route('POST /access/v1/evaluations', {
    summary: 'Make up to 1,000 decisions, in any organizations',
    ...DECISION_ROUTE,
    returns: BatchAnswer,
  })
  async many(
    @Scoped() scope: RequestScope,
    @Params(Batch) { evaluations, options, ...defaults }: z.infer<typeof Batch>,
  ): Promise<z.infer<typeof BatchAnswer>> {
    if (evaluations.length === 0) return this.one(scope, complete(defaults));

    const decideItem = async (item: z.infer<typeof Item>): Promise<Decision> =>
      this.one(scope, complete({ ...defaults, ...item }));
    const askLarge = async (): Promise<Decision[]> => {
      const known = await this.evaluator.allowsEach(
        scope,
        evaluations.map((item) => plainQuestion(defaults, item)),
      );
      return Promise.all(
        evaluations.map((item, at) => {
          const decision = known[at];
          return decision === undefined
            ? decideItem(item).catch(asFailedItem)
            : Promise.resolve({ decision });
        }),
      );
    };
    const decisions = await (evaluations.length > SMALL_BATCH
      ? this.batches.run(actorOf(scope).id, LARGE_BATCH_WAIT_MS, askLarge)
      : Promise.all(evaluations.map((item) => decideItem(item).catch(asFailedItem))));
    if (decisions.every(isUnanswered)) throw unavailable('the namespace service is not answering');
    const stopsAt = STOPS_AT[options?.evaluations_semantic ?? 'execute_all'];
    const last = decisions.findIndex(({ decision }) => decision === stopsAt);
    return { evaluations: last === -1 ? decisions : decisions.slice(0, last + 1) };
  }

  @Route('GET /.well-known/authzen-configuration', {
    summary: 'List the URLs of the decision routes',
    requires: { instance: 'read_discovery' },
    anonymous: true,
    scopes: TokenScope.options,
    returns: Discovery,
  })
  discovery(@Scoped() { baseUrl }: RequestScope): z.infer<typeof Discovery> {
    return {
      policy_decision_point: baseUrl,
      access_evaluation_endpoint: `${baseUrl}/access/v1/evaluation`,
      access_evaluations_endpoint: `${baseUrl}/access/v1/evaluations`,
      search_subject_endpoint: `${baseUrl}/access/v1/search/subject`,
      search_resource_endpoint: `${baseUrl}/access/v1/search/resource`,
      search_action_endpoint: `${baseUrl}/access/v1/search/action`,
    };
  }
}
