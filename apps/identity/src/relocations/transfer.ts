import { setTimeout as sleep } from 'node:timers/promises';
import {
  countAdmissions,
  HANDOVER_MS,
  hasReceivedGroups,
  holdGroups,
  packGroups,
  receiveGroups,
  refused,
  relocationCalls,
  surrenderGroups,
  type Passage,
  type Place,
} from '@canopy/contracts';
import * as directory from '../directory/directory.store';
import * as paths from '../directory/paths.store';
import { logsIfAlike } from './copy';
import { allOf, type Plan, type Run } from './run';

const { reset } = relocationCalls('namespace');

/** Hands top-level groups to another organization. docs/cells.md tells the steps. */
export class Transfer implements Plan {
  private readonly passage: Passage;

  constructor(private readonly run: Run) {
    const { groupIds, sourceId, targetId } = run.record;
    this.passage = { ...run.turn, groupIds, sourceId, targetId: Number(targetId) };
  }

  /** Neither organization can move while this runs, so the cells of its first attempt stay true. */
  private get from(): Place {
    return { organizationId: this.passage.sourceId, cell: String(this.run.record.fromCell) };
  }

  private get to(): Place {
    return { organizationId: this.passage.targetId, cell: String(this.run.record.toCell) };
  }

  async undo(): Promise<void> {
    const { run } = this;
    const { fromCell, offered } = run.record;
    if (fromCell === null) return;
    // Only if the target was asked to take them must it answer before the groups are let go.
    if (offered && (await run.ask(hasReceivedGroups, this.to, run.turn))) return this.commit();
    await run.save({ step: 'undoing', offered: false });
    await allOf([this.from, this.to].map((place) => run.ask(reset, place, run.turn)));
  }

  async advance(): Promise<void> {
    const { run, passage } = this;
    const [source, target] = await Promise.all(
      [passage.sourceId, passage.targetId].map((id) => directory.find(run.database.across, id)),
    );
    if (!source || !target) throw refused('One of the organizations has been purged');
    await run.save({ fromCell: source.cell, toCell: target.cell });
    const { from, to } = this;
    await logsIfAlike(run, 'namespace', from, to);

    const userIds = await run.finish(() => run.ask(holdGroups, from, passage));
    // Before their accounts are packed, so that any later change to one reaches the target too.
    await run.save({ step: 'copying', percent: 10 }, (tx) => directory.linkAll(tx, userIds, to));
    const parcel = await run.finish(() => run.ask(packGroups, from, passage));
    await run.ship('namespace', from, to, (rows) => 10 + (50 * rows) / parseInt(parcel));

    await run.begin('switching', 60, { offered: true });
    await run.finish(() =>
      run.ask(receiveGroups, to, { ...passage, parcel, sameCell: from.cell === to.cell }),
    );
    await this.commit();
  }

  async complete(): Promise<void> {
    const { run, passage, from, to } = this;
    if (run.record.step === 'cleaning') {
      if (from.cell !== to.cell) await sleep(HANDOVER_MS);
      await run.finish(() => run.ask(surrenderGroups, from, passage));
      await run.ask(reset, to, run.turn);
      await run.begin('admitting', 90);
    }
    await run.waitUntil(
      'admitting the members',
      Infinity,
      async () => (await run.ask(countAdmissions, to, run.turn)) === 0,
    );
  }

  private commit(): Promise<void> {
    const { groupIds, sourceId, targetId } = this.passage;
    return this.run.save({ committed: true, step: 'cleaning', percent: 80, error: null }, (tx) =>
      paths.reassignGroups(tx, groupIds, sourceId, targetId),
    );
  }
}
