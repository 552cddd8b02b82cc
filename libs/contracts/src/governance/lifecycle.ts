import { z } from 'zod';
import { call, DEADLINES, type Call } from '../call';
import { Id, Nothing } from '../primitives';
import { eventual, FencingToken } from '../relocation/cells';
import { Consequence } from '../relocation/transfers';

/* The calls that tell `governance` when groups, projects or accounts are deleted or transferred. */

export const forgetNodes = call('governance.lifecycle.forget_nodes', {
  input: z.array(Id),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

export const purgeGovernance = call('governance.lifecycle.purge', {
  input: Nothing,
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

/** Reassigns the governance records that one account authored to another, in the whole cell. */
export const reassignGovernance = call('governance.lifecycle.reassign_authorship', {
  input: z.object({ from: Id, to: Id }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

const Groups = z.object({ groupIds: z.array(Id) });

/** For a transfer's dry run, lists the governance rules and links that the groups would lose. */
export const surveyGovernance = call('governance.transfers.survey', {
  input: Groups,
  output: z.array(Consequence),
  deadlineMs: DEADLINES.long,
});

function step<Input extends z.ZodType, Output extends z.ZodType>(
  name: string,
  input: Input,
  output: Output,
): Call<Input, ReturnType<typeof eventual<Output>>> {
  const shape = { input, output: eventual(output), deadlineMs: DEADLINES.step };
  return call(`governance.relocation.${name}`, shape);
}

/**
 * The steps of a transfer in `governance`. The target organization receives the governance rows
 * before it receives the groups, so that their rules apply without a gap.
 */
export const governanceTransfer = {
  hold: step('hold_groups', FencingToken.extend(Groups.shape), Nothing),
  /** Packs the groups' rows into a transfer batch, and returns its row count and checksum. */
  pack: step('pack_groups', FencingToken.extend(Groups.shape), z.string()),
  /** Unpacks the rows at the target, where they stay out of all lists and totals until `admit`. */
  receive: step('receive_groups', FencingToken.extend({ parcel: z.string() }), Nothing),
  admit: step('admit_groups', FencingToken, Nothing),
  /** Undoes the `receive` step in the target organization. */
  withdraw: step('withdraw_groups', FencingToken, Nothing),
  surrender: step('surrender_groups', FencingToken, Nothing),
};
