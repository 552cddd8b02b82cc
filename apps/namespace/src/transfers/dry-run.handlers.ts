import { Handles } from '@canopy/bus';
import {
  checkTransferredMembers,
  readTransferTerms,
  surveyTransfer,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { authorize } from '../access/authorize';
import { blockersAtSource, changesAtSource, transferableRows } from './source.rules';
import { checkMembersAtTarget, termsOf } from './target.rules';

@Controller()
export class DryRunHandlers {
  constructor(private readonly database: Database) {}

  @Handles(readTransferTerms)
  terms(scope: Scope): Answer<typeof readTransferTerms> {
    return this.database.within(scope, async (tx) =>
      termsOf(tx, await authorize(tx, null, 'transfer_group')),
    );
  }

  @Handles(surveyTransfer)
  survey(
    scope: Scope,
    { groupIds, terms }: Input<typeof surveyTransfer>,
  ): Answer<typeof surveyTransfer> {
    return this.database.within(scope, async (tx) => {
      const transferred = await transferableRows(tx, groupIds);
      return {
        blockers: await blockersAtSource(tx, transferred),
        changes: await changesAtSource(tx, transferred, terms),
        travellers: (await transferred.findMembers(tx)).filter(({ banned }) => !banned),
      };
    });
  }

  @Handles(checkTransferredMembers)
  checkMembers(
    scope: Scope,
    members: Input<typeof checkTransferredMembers>,
  ): Answer<typeof checkTransferredMembers> {
    return this.database.within(scope, async (tx) =>
      checkMembersAtTarget(tx, await authorize(tx, null, 'transfer_group'), members),
    );
  }
}
