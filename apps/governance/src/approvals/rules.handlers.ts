import { isDeepStrictEqual } from 'node:util';
import { Bus, Handles } from '@canopy/bus';
import {
  approvalRuleEvents,
  assertValid,
  createApprovalRule,
  DomainError,
  findApprovers,
  listApprovalRules,
  notFound,
  refused,
  removeApprovalRule,
  RuleTerms,
  updateApprovalRule,
  type Answer,
  type ApprovalRule,
  type Input,
  type RuleChange,
  type Scope,
} from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { Levels } from '../access/levels';
import { isForAnyone, isNamedIn } from '../model/approval-rules';
import type { Level } from '../model/level';
import * as rules from '../stores/approval-rules.store';

export const MAX_RULES_PER_LEVEL = 100;

type Named = Pick<RuleTerms, 'userIds' | 'groupIds'>;

/**
 * Returns an approval rule that belongs to this level. Throws for an inherited rule, which can be
 * changed only at the level that stated it.
 */
async function ownRule(tx: Queries, level: Level, id: number): Promise<rules.RuleRow> {
  const rule = (await rules.findFor(tx, level)).find((each) => each.id === id);
  if (!rule) throw notFound('Approval Rule');
  if (rule.nodeId === level.nodeId) return rule;
  const by = rule.nodeId === null ? 'the organization' : 'a group above';
  throw new DomainError('setting_locked', `403 Forbidden - The rule belongs to ${by}`);
}

async function assertRoomFor(tx: Queries, level: Level, name: string, id?: number): Promise<void> {
  const others = (await rules.findOwn(tx, level)).filter((rule) => rule.id !== id);
  if (others.length >= MAX_RULES_PER_LEVEL)
    throw refused(`One level can have at most ${MAX_RULES_PER_LEVEL} approval rules`);
  assertValid({ name: others.some((rule) => rule.name === name) && 'has already been taken' });
}

@Controller()
export class ApprovalRulesHandlers {
  constructor(
    private readonly levels: Levels,
    private readonly bus: Bus,
  ) {}

  @Handles(listApprovalRules)
  async list(
    scope: Scope,
    { nodeId, id, page }: Input<typeof listApprovalRules>,
  ): Answer<typeof listApprovalRules> {
    const level = await this.levels.load(scope, nodeId);
    const found = await this.levels.read(scope, level, (tx) => rules.list(tx, level, id, page));
    const describe = await this.describer(scope, level, found.items);
    return { ...found, items: found.items.map(describe) };
  }

  @Handles(createApprovalRule)
  async create(
    scope: Scope,
    change: Input<typeof createApprovalRule>,
  ): Answer<typeof createApprovalRule> {
    const level = await this.levels.authorize(scope, change.nodeId, 'admin_approval_rule');
    const { name, approvalsRequired, branches = [], protectedOnly = false } = change;
    const terms = {
      name,
      approvalsRequired,
      branches,
      protectedOnly,
      ...(await this.named(scope, change)),
    };
    const describe = await this.describer(scope, level, [terms]);

    return this.levels.write(scope, level, async (tx) => {
      await assertRoomFor(tx, level, name);
      const rule = await rules.insert(tx, level.nodeId, terms);
      tx.emit(approvalRuleEvents.created({ after: { ...rule, source: level.source } }));
      return describe(rule);
    });
  }

  @Handles(updateApprovalRule)
  async update(
    scope: Scope,
    { id, ...change }: Input<typeof updateApprovalRule>,
  ): Answer<typeof updateApprovalRule> {
    const level = await this.levels.authorize(scope, change.nodeId, 'admin_approval_rule');
    const known = await this.levels.read(scope, level, (tx) => ownRule(tx, level, id));
    const namesApprovers = change.userIds ?? change.usernames ?? change.groupIds;
    const named = namesApprovers && (await this.named(scope, change, known));
    const describe = await this.describer(scope, level, [named ?? known]);

    return this.levels.write(scope, level, async (tx) => {
      const before = await ownRule(tx, level, id);
      const terms = RuleTerms.parse({ ...before, ...change, ...named });
      await assertRoomFor(tx, level, terms.name, id);
      const after = await rules.update(tx, id, terms);
      const { source } = level;
      if (!isDeepStrictEqual(before, after))
        tx.emit(
          approvalRuleEvents.updated({
            before: { ...before, source },
            after: { ...after, source },
          }),
        );
      return describe(after);
    });
  }

  @Handles(removeApprovalRule)
  async remove(
    scope: Scope,
    { nodeId, id }: Input<typeof removeApprovalRule>,
  ): Answer<typeof removeApprovalRule> {
    const level = await this.levels.authorize(scope, nodeId, 'admin_approval_rule');
    return this.levels.write(scope, level, async (tx) => {
      const before = await ownRule(tx, level, id);
      await rules.remove(tx, id);
      tx.emit(approvalRuleEvents.removed({ before: { ...before, source: level.source } }));
      return null;
    });
  }

  /**
   * Resolves the approvers that a change names to ids, and refuses Users and groups that the
   * organization does not have. Groups already in the rule that the actor cannot see are kept,
   * unless the change asks to remove them.
   */
  private async named(scope: Scope, change: RuleChange, known?: Named): Promise<Named> {
    const { userIds = [], usernames = [], groupIds = [] } = change;
    const nodeIds = [...groupIds, ...(known?.groupIds ?? [])];
    const { people, nodes, hiddenIds } = await this.levels.names(scope, {
      userIds,
      usernames,
      nodeIds,
      seenOnly: true,
    });
    const lacking = <T>(asked: T[], found: T[], what: string): string | false => {
      const missing = asked.filter((each) => !found.includes(each));
      return (
        missing.length > 0 &&
        `has ${missing.join(', ')}, which is not a ${what} of this organization`
      );
    };
    const named = known?.userIds.filter((id) => userIds.includes(id)) ?? [];
    const ids = [...new Set([...named, ...people.map(({ id }) => id)])];
    assertValid({
      user_ids: lacking(userIds, ids, 'User'),
      usernames: lacking(
        usernames.map((name) => name.toLowerCase()),
        people.map(({ username }) => username.toLowerCase()),
        'User',
      ),
      group_ids: lacking(
        groupIds,
        nodes.filter(({ kind }) => kind === 'group').map(({ id }) => id),
        'group',
      ),
    });
    const kept = new Set([...groupIds, ...(change.removeHiddenGroups ? [] : hiddenIds)]);
    const ascending = (a: number, b: number): number => a - b;
    return { userIds: ids.sort(ascending), groupIds: [...kept].sort(ascending) };
  }

  /**
   * Looks up the names of the rules' approvers, and returns a function that builds the reply for a
   * rule. Call this before writing, so that a failed lookup cannot turn a committed write into an
   * error.
   */
  private async describer(
    scope: Scope,
    level: Level,
    all: Named[],
  ): Promise<(rule: rules.RuleRow) => ApprovalRule> {
    const groupIds = all.flatMap((rule) => rule.groupIds);
    const userIds = all.flatMap((rule) => rule.userIds);
    const { people, nodes, hiddenIds } = await this.levels.names(scope, {
      userIds,
      nodeIds: groupIds,
    });
    const approvers =
      level.isProject && userIds.length + groupIds.length > 0
        ? await this.bus.ask(findApprovers, scope, { nodeId: level.node.id, groupIds })
        : [];

    return (rule) => {
      const users = people.filter(({ id }) => rule.userIds.includes(id));
      return {
        ...rule,
        ruleType: isForAnyone(rule) ? 'any_approver' : 'regular',
        users,
        groups: nodes.filter(({ id }) => rule.groupIds.includes(id)),
        containsHiddenGroups: rule.groupIds.some((id) => hiddenIds.includes(id)),
        eligibleApprovers: level.isProject
          ? approvers.filter((approver) => isNamedIn(rule, approver)).slice(0, 100)
          : users,
        inheritedFrom: rule.nodeId === level.nodeId ? null : level.sourceOf(rule),
      };
    };
  }
}
