import { z } from 'zod';
import { call, DEADLINES, type Call } from '../call';
import { Id, Nothing, Visibility } from '../primitives';
import { eventual, FencingToken } from './cells';

/** A transfer's dry run lists this many findings of each type, and then only counts the rest. */
export const MAX_LISTED = 1_000;

export const MAX_GROUPS_PER_TRANSFER = 100;

const Subject = z.object({ type: z.enum(['group', 'project']), id: Id, full_path: z.string() });
const Person = z.object({ id: Id, username: z.string(), name: z.string() });

function finding<const Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type>; message: z.ZodString } & Shape> {
  return z.object({ type: z.literal(type), message: z.string(), ...shape });
}

const More = finding('more', { of: z.string(), count: z.int() });

/* `Blocker` and `Consequence` are returned to API clients unchanged, so they use snake case. */

export const Blocker = z.discriminatedUnion('type', [
  finding('share', {
    shared: Subject.nullable().describe(
      'The group or project, or null if the caller cannot see it',
    ),
    invited_group: Subject.nullable().describe(
      'The group or project, or null if the caller cannot see it',
    ),
  }),
  finding('member_banned', { user: Person }),
  finding('member_banned_in_source', { user: Person }),
  finding('member_not_admitted', { user: Person }),
  finding('seat_cap', { seat_cap: z.int(), seats_in_use: z.int(), seats_needed: z.int() }),
  More,
]);
export type Blocker = z.infer<typeof Blocker>;

export const Consequence = z.discriminatedUnion('type', [
  finding('visibility_lowered', { resource: Subject, from: Visibility, to: Visibility }),
  finding('user_joins', { user: Person }),
  finding('setting_overridden', {
    resource: Subject,
    key: z.string(),
    from: z.unknown(),
    to: z.unknown(),
    locked: z.boolean(),
  }),
  finding('governance_ends', {
    what: z.enum([
      'organization_rules',
      'compliance_frameworks',
      'approver_groups',
      'framework_scopes',
      'agent_grants',
    ]),
    count: z.int(),
  }),
  finding('invitation_voided', { resource: Subject, email: z.string() }),
  More,
]);
export type Consequence = z.infer<typeof Consequence>;

export const Findings = z.object({ blockers: z.array(Blocker), changes: z.array(Consequence) });
export type Findings = z.infer<typeof Findings>;

/** The limits and settings that the target organization imposes on transferred groups. */
export const TransferTerms = z.object({
  maxVisibility: Visibility,
  settings: z.array(
    z.object({ nodeId: z.null(), key: z.string(), value: z.unknown(), locked: z.boolean() }),
  ),
  ownerIds: z.array(Id),
});
export type TransferTerms = z.infer<typeof TransferTerms>;

/**
 * A person with an unexpired membership in the transferred groups, and their highest role there.
 */
export const TransferredMember = Person.extend({
  emailDomain: z.string().nullable(),
  active: z.boolean(),
  accessLevel: z.int(),
});
export type TransferredMember = z.infer<typeof TransferredMember>;

const Groups = z.object({ groupIds: z.array(Id) });
const TransferStep = FencingToken.extend({ ...Groups.shape, sourceId: Id, targetId: Id });
export type TransferStep = z.infer<typeof TransferStep>;

/* A transfer's dry run makes the next three calls: to the target, the source and the target. */

export const readTransferTerms = call('namespace.transfers.terms', {
  input: Nothing,
  output: TransferTerms,
});

export const surveyTransfer = call('namespace.transfers.survey', {
  input: Groups.extend({ terms: TransferTerms }),
  output: Findings.extend({ travellers: z.array(TransferredMember) }),
  deadlineMs: DEADLINES.long,
});

export const checkTransferredMembers = call('namespace.transfers.judge', {
  input: z.array(TransferredMember),
  output: Findings,
  deadlineMs: DEADLINES.long,
});

/* The remaining calls are the steps that carry out a transfer. */

function step<Input extends z.ZodType, Output extends z.ZodType>(
  name: string,
  input: Input,
  output: Output,
): Call<Input, Output> {
  return call(`namespace.relocation.${name}`, { input, output, deadlineMs: DEADLINES.step });
}

/**
 * Checks the transfer again at the source, and freezes the groups. Returns the ids of all the
 * people whom the groups refer to.
 */
export const freezeGroups = step('hold_groups', TransferStep, eventual(z.array(Id)));

/** Packs the groups into a transfer batch, and returns its row count and checksum. */
export const packGroups = step('pack_groups', TransferStep, eventual(z.string()));

/**
 * Adds the groups to the target organization, after which the transfer cannot be undone. Within one
 * cell, this step also deletes them from the source.
 */
export const receiveGroups = step(
  'receive_groups',
  TransferStep.extend({ parcel: z.string(), sameCell: z.boolean() }),
  eventual(Nothing),
);

/**
 * Returns whether the target has received the groups. Once it has returned false, no attempt with
 * an older fencing token can deliver them.
 */
export const hasReceivedGroups = step('has_received_groups', FencingToken, z.boolean());

export const deleteSentGroups = step('surrender_groups', TransferStep, eventual(Nothing));

/** Counts the transferred members who have yet to be added as Users of the target organization. */
export const countAdmissions = step('count_admissions', FencingToken, z.int());
