import { setTimeout as sleep } from 'node:timers/promises';
import {
  countAdmissions,
  governanceTransfer as governance,
  HANDOVER_MS,
  hasReceivedGroups,
  freezeGroups,
  packGroups,
  receiveGroups,
  refused,
  relocationCalls,
  deleteSentGroups,
  type TransferStep,
  type Place,
} from '@canopy/contracts';
import * as directory from '../stores/directory.store';
import * as paths from '../stores/paths.store';
import { logTablesIfCompatible } from './service-copy';
import { MAX_ATTEMPTS } from '../stores/relocations.store';
import { allOf, type Plan, type Run } from './run';

/**
 * The services whose data about groups and projects is transferred. The audit service is not among
 * them, because past audit entries stay with the source organization.
 */
const SERVICES = ['namespace', 'governance'] as const;

/** Transfers top-level groups to another organization. docs/operate/cells.md describes the steps. */
export class Transfer implements Plan {
  private readonly transferStep: TransferStep;

  constructor(private readonly run: Run) {
    const { groupIds, sourceId, targetId } = run.record;
    this.transferStep = { ...run.fencingToken, groupIds, sourceId, targetId: Number(targetId) };
  }

  /**
   * The source organization and its cell. The stored cells stay correct, because neither
   * organization can move to another cell while the transfer needs it.
   */
  private get from(): Place {
    return { organizationId: this.transferStep.sourceId, cell: String(this.run.record.fromCell) };
  }

  private get to(): Place {
    return { organizationId: this.transferStep.targetId, cell: String(this.run.record.toCell) };
  }

  async undo(): Promise<void> {
    const { run, from, to } = this;
    const { fromCell, offered, sourceFree } = run.record;
    if (fromCell === null) return;
    // If the target organization was asked to receive the groups, find out whether it did before
    // unfreezing them in the source. If it did, the transfer must be completed instead.
    if (offered && (await run.ask(hasReceivedGroups, to, run.fencingToken))) return this.commit();
    await run.save({ step: 'undoing', offered: false });
    if (!sourceFree) await this.release(from);
    try {
      await run.poll(() => run.ask(governance.withdraw, to, run.fencingToken));
      await this.release(to);
    } catch (error) {
      // Give up on the transfer, so that an unreachable target organization does not block later
      // transfers of the source organization's groups.
      await run.save({ sourceFree: true, attempts: MAX_ATTEMPTS });
      throw error;
    }
  }

  async advance(): Promise<void> {
    const { run, transferStep } = this;
    const [source, target] = await Promise.all(
      [transferStep.sourceId, transferStep.targetId].map((id) =>
        directory.find(run.database.unscoped, id),
      ),
    );
    if (!source || !target) throw refused('One of the organizations has been purged');
    await run.save({ fromCell: source.cell, toCell: target.cell });
    const { from, to } = this;
    await allOf(SERVICES.map((service) => logTablesIfCompatible(run, service, from, to)));

    const userIds = await run.poll(() => run.ask(freezeGroups, from, transferStep));
    await run.poll(() => run.ask(governance.hold, from, transferStep));
    // Link the members' accounts to the target organization before the transfer batch is packed, so
    // that any later change to an account is propagated to the target too.
    await run.save({ step: 'copying', percent: 10 }, (tx) => directory.linkAll(tx, userIds, to));

    const governanceBatch = await run.poll(() => run.ask(governance.pack, from, transferStep));
    await run.sendBatch(
      'governance',
      from,
      to,
      (rows) => 10 + (25 * rows) / parseInt(governanceBatch),
    );
    await run.poll(() =>
      run.ask(governance.receive, to, { ...run.fencingToken, parcel: governanceBatch }),
    );

    const namespaceBatch = await run.poll(() => run.ask(packGroups, from, transferStep));
    await run.sendBatch(
      'namespace',
      from,
      to,
      (rows) => 35 + (25 * rows) / parseInt(namespaceBatch),
    );
    await run.begin('switching', 60, { offered: true });
    await run.poll(() =>
      run.ask(receiveGroups, to, {
        ...transferStep,
        parcel: namespaceBatch,
        sameCell: from.cell === to.cell,
      }),
    );
    await this.commit();
  }

  async complete(): Promise<void> {
    const { run, transferStep, from, to } = this;
    if (run.record.step === 'cleaning') {
      if (from.cell !== to.cell) await sleep(HANDOVER_MS);
      await run.poll(() => run.ask(deleteSentGroups, from, transferStep));
      await run.poll(() => run.ask(governance.surrender, from, run.fencingToken));
      await run.poll(() => run.ask(governance.admit, to, run.fencingToken));
      await this.release(to);
      await run.begin('admitting', 90, { sourceFree: true });
    }
    await run.waitUntil(
      'admitting the members',
      Infinity,
      async () => (await run.ask(countAdmissions, to, run.fencingToken)) === 0,
    );
  }

  private async release(place: Place): Promise<void> {
    const { run } = this;
    await allOf(
      SERVICES.map((service) => run.ask(relocationCalls(service).reset, place, run.fencingToken)),
    );
  }

  private commit(): Promise<void> {
    const { groupIds, sourceId, targetId } = this.transferStep;
    return this.run.save({ committed: true, step: 'cleaning', percent: 80, error: null }, (tx) =>
      paths.reassignGroups(tx, groupIds, sourceId, targetId),
    );
  }
}
