import { causeOf, Fenced, hasCode, type Cause, type Scope } from '@canopy/contracts';

export const MAX_GROUP_SIZE = 100;

/**
 * A write waits at most this long for the previous group to finish, so that a group which is
 * waiting for a lock does not delay the caller's other writes.
 */
const MAX_GROUP_WAIT_MS = 50;

/** The input of one write in a group, with the request that asked for it. */
export type Caused<Input> = Input & { readonly cause?: Cause };

interface Write<Input, Output> {
  readonly scope: Scope;
  readonly input: Input;
  readonly resolve: (output: Output) => void;
  readonly reject: (error: unknown) => void;
}

/** The writes of one caller in one organization. */
interface Lane<Input, Output> {
  waiting: Write<Input, Output>[];
  running: number;
  timer?: NodeJS.Timeout;
}

/** Returns whether a group certainly changed nothing, as opposed to having an unknown outcome. */
function wasRefused(error: unknown): boolean {
  return error instanceof Fenced || !hasCode(error, 'unavailable');
}

/**
 * Combines one caller's concurrent writes of one kind into one transaction, so that they share its
 * locks, its statements and its commit. A write that arrives while the caller has none running
 * starts at once. If a group is refused, each of its writes is repeated alone, so every request
 * gets the answer that it would have got without the others.
 */
export class GroupCommit<Input extends object, Output> {
  private readonly lanes = new Map<string, Lane<Input, Output>>();

  constructor(
    /** Names what a write is about. Two writes about the same thing never share a group. */
    private readonly subjectOf: (input: Input) => number | string,
    /** Makes all the writes or none, and returns their results in order. */
    private readonly writeAll: (scope: Scope, inputs: Caused<Input>[]) => Promise<Output[]>,
  ) {}

  write(scope: Scope, input: Input): Promise<Output> {
    const { organizationId, actor, impersonator, credential, ip } = scope;
    const caller = JSON.stringify([organizationId, actor, impersonator, credential, ip]);
    const lane = this.lanes.get(caller) ?? { waiting: [], running: 0 };
    this.lanes.set(caller, lane);

    return new Promise((resolve, reject) => {
      const count = lane.waiting.push({ scope, input, resolve, reject });
      if (count === MAX_GROUP_SIZE) this.flush(caller, lane);
      else if (count > 1) return;
      else if (lane.running === 0) setImmediate(() => this.flush(caller, lane));
      else lane.timer = setTimeout(() => this.flush(caller, lane), MAX_GROUP_WAIT_MS);
    });
  }

  private flush(caller: string, lane: Lane<Input, Output>): void {
    clearTimeout(lane.timer);
    const groups: Map<number | string, Write<Input, Output>>[] = [];
    for (const write of lane.waiting.splice(0)) {
      const subject = this.subjectOf(write.input);
      const group = groups.find((each) => !each.has(subject));
      if (group) group.set(subject, write);
      else groups.push(new Map([[subject, write]]));
    }

    lane.running += groups.length;
    for (const group of groups)
      void this.commit([...group.values()]).then(() => {
        if (--lane.running === 0) this.flush(caller, lane);
      });
    if (lane.running === 0 && this.lanes.get(caller) === lane) this.lanes.delete(caller);
  }

  private async commit(writes: Write<Input, Output>[]): Promise<void> {
    const scopes = writes.map(({ scope }) => scope);
    const shared = {
      ...(scopes[0] as Scope),
      deadline: Math.min(...scopes.map(({ deadline }) => deadline)),
      receipt: { deferred: false },
    };
    try {
      const inputs = writes.map(({ scope, input }) => ({ ...input, cause: causeOf(scope) }));
      const outputs = await this.writeAll(shared, inputs);
      for (const [at, { scope, resolve }] of writes.entries()) {
        scope.receipt.deferred ||= shared.receipt.deferred;
        resolve(outputs[at] as Output);
      }
    } catch (error) {
      if (writes.length > 1 && wasRefused(error))
        await Promise.all(writes.map((write) => this.commit([write])));
      else for (const { reject } of writes) reject(error);
    }
  }
}
