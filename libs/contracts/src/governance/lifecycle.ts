import { z } from 'zod';
import { call, DEADLINES, type Call } from '../call';
import { Id, Nothing } from '../primitives';
import { eventual, FencingToken } from '../relocation/cells';
import { Consequence } from '../relocation/transfers';

/* How governance follows what happens to the groups, projects and people that its data is about. */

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

/** In the whole cell. */
export const reassignGovernance = call('governance.lifecycle.reassign_authorship', {
  input: z.object({ from: Id, to: Id }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

const Groups = z.object({ groupIds: z.array(Id) });

/** For a dry run: what ties the groups to their organization, and would end. */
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

/** The steps of a transfer. The target has the rows before it has the groups, so no rule ever lapses. */
export const governanceTransfer = {
  hold: step('hold_groups', FencingToken.extend(Groups.shape), Nothing),
  /** Answers with the parcel's count and checksum. */
  pack: step('pack_groups', FencingToken.extend(Groups.shape), z.string()),
  /** At the target, where they are left out of every list and total until `admit`. */
  receive: step('receive_groups', FencingToken.extend({ parcel: z.string() }), Nothing),
  admit: step('admit_groups', FencingToken, Nothing),
  /** At the target, undoes `receive`. */
  withdraw: step('withdraw_groups', FencingToken, Nothing),
  surrender: step('surrender_groups', FencingToken, Nothing),
};
