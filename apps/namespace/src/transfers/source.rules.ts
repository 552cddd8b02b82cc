import { isDeepStrictEqual } from 'node:util';
import {
  actorOf,
  forbidden,
  MAX_LISTED,
  notFound,
  refused,
  type Blocker,
  type Consequence,
  type TransferTerms,
  type Visibility,
} from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import {
  accessContextOf,
  canSee,
  decidingSetting,
  endOfRole,
  isSettableAt,
  ROLES,
  SETTING_KEYS,
  SETTINGS,
  settingValue,
} from '@canopy/policy';
import { actorAccessLevel, actorFacts, factsIfVisible, factsOf } from '../access/authorize';
import * as transfers from '../stores/transfers.store';
import { listed, subjectOf, userOf, type Subject } from './findings';

/*
 * This file finds what would block a transfer of groups, and what the transfer would change, as far
 * as the source organization can tell.
 */

/**
 * Returns the rows that a transfer of the given groups would take. Refuses unless each group is a
 * top-level group that the actor owns and may transfer.
 */
export async function transferableRows(
  tx: Transaction,
  groupIds: number[],
): Promise<transfers.TransferredRows> {
  for (const id of groupIds) {
    const facts = await factsIfVisible(tx, id);
    if (facts?.node?.kind !== 'group') throw notFound('Group');
    if (actorAccessLevel(tx, facts) < ROLES.owner)
      throw forbidden(`You must be an Owner of ${facts.node.fullPath}`);
    const actor = actorOf(tx.scope);
    if (
      !settingValue(facts.settings, 'members_can_transfer_groups_out') &&
      !accessContextOf(actor, facts).implicitOwner
    )
      throw forbidden('Only an Owner of the organization may transfer a group out of it');
    // An Owner whose role expires may not transfer the group. They own the target organization, so
    // the transfer would make their ownership of the group permanent.
    if (endOfRole(actor, facts) !== null)
      throw forbidden(
        `Your ownership of ${facts.node.fullPath} expires, so you cannot transfer it`,
      );
    if (facts.node.parentId !== null)
      throw refused(
        `Only a top-level group can change organization, and ${facts.node.fullPath} is a subgroup`,
      );
  }
  return transfers.rowsOf(tx, groupIds);
}

async function splitShares(
  tx: Transaction,
  transferred: transfers.TransferredRows,
): Promise<Blocker[]> {
  const shares = await transferred.findSplitShares(tx);
  const ends = shares.slice(0, MAX_LISTED).flatMap(({ nodeId, groupId }) => [nodeId, groupId]);
  const seen = new Map<number, Subject>();
  for (const facts of await actorFacts(tx, [...new Set(ends)]))
    if (facts?.node && canSee(tx.scope.actor, facts))
      seen.set(facts.node.id, subjectOf(facts.node));

  return listed(
    shares.map(({ nodeId, groupId }): Blocker => {
      const [shared = null, invited = null] = [seen.get(nodeId), seen.get(groupId)];
      const message = `${shared?.full_path ?? 'Something that you cannot see'} is shared with ${invited?.full_path ?? 'a group that you cannot see'}, and only one of them would move`;
      return { type: 'share', message, shared, invited_group: invited };
    }),
  );
}

export async function blockersAtSource(
  tx: Transaction,
  transferred: transfers.TransferredRows,
): Promise<Blocker[]> {
  // A member who is banned from the source organization blocks the transfer. The ban stays behind,
  // so their memberships would give them access again in the target organization.
  const banned = (await transferred.findMembers(tx))
    .filter((person) => person.banned)
    .map((person): Blocker => ({
      type: 'member_banned_in_source',
      message: `${person.username} is banned from the current organization, and would regain access. Remove their memberships first`,
      user: userOf(person),
    }));
  return [...(await splitShares(tx, transferred)), ...listed(banned)];
}

async function loweredVisibilities(
  tx: Transaction,
  transferred: transfers.TransferredRows,
  to: Visibility,
): Promise<Consequence[]> {
  const lowered = await transferred.findMoreVisibleThan(tx, to);
  return lowered.map((node) => ({
    type: 'visibility_lowered',
    message: `${node.fullPath} will be ${to} instead of ${node.visibility}`,
    ...{ resource: subjectOf(node), from: node.visibility, to },
  }));
}

/**
 * Reports each setting whose effective value the transfer would change. The report covers each
 * transferred top-level group, and each group or project in it that stores a value of its own.
 */
async function overriddenSettings(
  tx: Transaction,
  transferred: transfers.TransferredRows,
  terms: TransferTerms,
): Promise<Consequence[]> {
  const stored = await transferred.findSettings(tx);
  const here = (await factsOf(tx, null)).settings;

  return SETTING_KEYS.filter((key) => isSettableAt(key, 'group')).flatMap((key) => {
    const own = new Map(stored.filter((row) => row.key === key).map((row) => [row.id, row]));
    const isBound = SETTINGS[key].binding && settingValue(terms.settings, key) === true;
    const levels = new Map(
      [...transferred.groups, ...own.values()].map((level) => [level.id, level]),
    );

    return [...levels.values()].flatMap((level): Consequence[] => {
      const along = level.lineage.flatMap((id) => own.get(id) ?? []);
      const there = [
        ...terms.settings,
        ...along.filter(({ value }) => !isBound || value !== false),
      ];
      const [from, to] = [settingValue([...here, ...along], key), settingValue(there, key)];
      if (isDeepStrictEqual(from, to)) return [];
      const locked = decidingSetting(terms.settings, key)?.locked ?? false;
      const message = `${key} in ${level.fullPath} will be ${JSON.stringify(to)} instead of ${JSON.stringify(from)}${locked ? ', and locked' : ''}`;
      return [
        { type: 'setting_overridden', message, resource: subjectOf(level), key, from, to, locked },
      ];
    });
  });
}

/**
 * Reports the invitations that the transfer would void. An invitation depends on its sender's
 * rights, and owning the source organization gives the sender no rights in the target.
 */
async function voidedInvitations(
  tx: Transaction,
  transferred: transfers.TransferredRows,
  { ownerIds }: TransferTerms,
): Promise<Consequence[]> {
  const voided = await transferred.findInvitationsOfSourceOwners(tx, ownerIds);
  return voided.map(({ email, ...node }) => ({
    type: 'invitation_voided',
    message: `The invitation of ${email} to ${node.fullPath} will be void, since its sender will have no rights there`,
    resource: subjectOf(node),
    email,
  }));
}

export async function changesAtSource(
  tx: Transaction,
  transferred: transfers.TransferredRows,
  terms: TransferTerms,
): Promise<Consequence[]> {
  return [
    ...listed(await loweredVisibilities(tx, transferred, terms.maxVisibility)),
    ...listed(await overriddenSettings(tx, transferred, terms)),
    ...listed(await voidedInvitations(tx, transferred, terms)),
  ];
}
