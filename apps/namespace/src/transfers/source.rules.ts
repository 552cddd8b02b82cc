import { isDeepStrictEqual } from 'node:util';
import type {
  Blocker,
  Consequence,
  StoredSetting,
  TransferTerms,
  Visibility,
} from '@canopy/contracts';
import { MAX_LISTED } from '@canopy/contracts';
import { sql, type Transaction } from '@canopy/database';
import {
  canSee,
  decidingSetting,
  isSettableAt,
  ROLES,
  SETTING_KEYS,
  SETTINGS,
  settingValue,
  visibilitiesAbove,
} from '@canopy/policy';
import { actorFacts, factsOf } from '../access/authorize';
import type { Cargo } from '../stores/transfers.store';
import { listed, subjectOf, userOf, type Located, type Subject } from './findings';

/* What a transfer runs into, and what it changes, as far as the source organization can tell. */

async function crossingShares(tx: Transaction, cargo: Cargo): Promise<Blocker[]> {
  const shares = await tx.rows<{ nodeId: number; groupId: number }>(sql`
    select node_id, group_id from live_shares
    where (node_id in (${cargo.ids})) <> (group_id in (${cargo.ids})) order by id`);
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

export async function blockersAtSource(tx: Transaction, cargo: Cargo): Promise<Blocker[]> {
  // Their memberships grant nothing here, and would come back to life there.
  const banned = (await cargo.travellers(tx))
    .filter((person) => person.banned)
    .map((person): Blocker => ({
      type: 'member_banned_in_source',
      message: `${person.username} is banned from the current organization, and would regain access. Remove their memberships first`,
      user: userOf(person),
    }));
  return [...(await crossingShares(tx, cargo)), ...listed(banned)];
}

async function loweredVisibilities(
  tx: Transaction,
  cargo: Cargo,
  to: Visibility,
): Promise<Consequence[]> {
  const lowered = await tx.rows<Located & { visibility: Visibility }>(sql`
    select id, kind, full_path, visibility from nodes where ${cargo.contains} and visibility = any (${visibilitiesAbove(to)}) order by trail`);
  return lowered.map((node) => ({
    type: 'visibility_lowered',
    message: `${node.fullPath} will be ${to} instead of ${node.visibility}`,
    ...{ resource: subjectOf(node), from: node.visibility, to },
  }));
}

/** Each top-level group, and each place that sets a value, where the value in force will be another. */
async function overriddenSettings(
  tx: Transaction,
  cargo: Cargo,
  terms: TransferTerms,
): Promise<Consequence[]> {
  const stored = await tx.rows<StoredSetting & Located & { lineage: number[] }>(sql`
    select n.id, n.kind, n.full_path, n.lineage, s.node_id, s.key, s.value, s.locked
    from settings s join nodes n on n.id = s.node_id where ${cargo.contains} order by n.trail`);
  const here = (await factsOf(tx, null)).settings;

  return SETTING_KEYS.filter((key) => isSettableAt(key, 'group')).flatMap((key) => {
    const own = new Map(stored.filter((row) => row.key === key).map((row) => [row.id, row]));
    const isBound = SETTINGS[key].binding && settingValue(terms.settings, key) === true;
    const places = new Map([...cargo.groups, ...own.values()].map((place) => [place.id, place]));

    return [...places.values()].flatMap((place): Consequence[] => {
      const along = place.lineage.flatMap((id) => own.get(id) ?? []);
      const there = [
        ...terms.settings,
        ...along.filter(({ value }) => !isBound || value !== false),
      ];
      const [from, to] = [settingValue([...here, ...along], key), settingValue(there, key)];
      if (isDeepStrictEqual(from, to)) return [];
      const locked = decidingSetting(terms.settings, key)?.locked ?? false;
      const message = `${key} in ${place.fullPath} will be ${JSON.stringify(to)} instead of ${JSON.stringify(from)}${locked ? ', and locked' : ''}`;
      return [
        { type: 'setting_overridden', message, resource: subjectOf(place), key, from, to, locked },
      ];
    });
  });
}

/** An invitation needs its sender's rights, and owning the old organization gives none in the new. */
async function voidedInvitations(
  tx: Transaction,
  cargo: Cargo,
  { ownerIds }: TransferTerms,
): Promise<Consequence[]> {
  const voided = await tx.rows<Located & { email: string }>(sql`
    select n.id, n.kind, n.full_path, i.email
    from invitations i join (select * from nodes where ${cargo.contains}) n on n.id = i.node_id
    join people sender on sender.id = i.invited_by
    where i.void_at > now() and sender.role = 'owner' and not sender.admin and sender.id <> all (${ownerIds})
      and not exists (
        select from grants_for(sender.id, n.id, n.lineage) g
        where g.access_level >= greatest(i.access_level, case n.kind when 'group' then ${ROLES.owner}::int else ${ROLES.maintainer}::int end))
    order by i.id`);
  return voided.map(({ email, ...node }) => ({
    type: 'invitation_voided',
    message: `The invitation of ${email} to ${node.fullPath} will be void, since its sender will have no rights there`,
    resource: subjectOf(node),
    email,
  }));
}

export async function changesAtSource(
  tx: Transaction,
  cargo: Cargo,
  terms: TransferTerms,
): Promise<Consequence[]> {
  return [
    ...listed(await loweredVisibilities(tx, cargo, terms.maxVisibility)),
    ...listed(await overriddenSettings(tx, cargo, terms)),
    ...listed(await voidedInvitations(tx, cargo, terms)),
  ];
}
