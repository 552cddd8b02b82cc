import { Handles } from '@canopy/bus';
import {
  approvalSettingEvents,
  ApprovalSettingKey,
  DomainError,
  readApprovalSettings,
  writeApprovalSettings,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { Levels } from '../access/levels';
import { resolveSettings } from '../model/approval-settings';
import * as settings from '../stores/approval-settings.store';

@Controller()
export class ApprovalSettingsHandlers {
  constructor(private readonly levels: Levels) {}

  @Handles(readApprovalSettings)
  async read(
    scope: Scope,
    { nodeId }: Input<typeof readApprovalSettings>,
  ): Answer<typeof readApprovalSettings> {
    const level = await this.levels.load(scope, nodeId);
    return resolveSettings(
      level,
      await this.levels.read(scope, level, (tx) => settings.findFor(tx, level)),
    );
  }

  @Handles(writeApprovalSettings)
  async write(
    scope: Scope,
    { nodeId, values }: Input<typeof writeApprovalSettings>,
  ): Answer<typeof writeApprovalSettings> {
    const level = await this.levels.authorize(scope, nodeId, 'admin_approval_rule');
    return this.levels.write(scope, level, async (tx) => {
      const rows = await settings.findFor(tx, level);
      const current = resolveSettings(level, rows);
      for (const key of ApprovalSettingKey.options) {
        const value = values[key];
        const own = rows.find((row) => row.nodeId === nodeId && row.key === key)?.value ?? null;
        if (value === undefined) continue;
        if (current[key].locked && value !== null) {
          // Setting a locked value to what it already is does not count as an error, because
          // clients send back every value that they read.
          if (value === current[key].value) continue;
          const by = current[key].inherited_from === 'group' ? 'a group above' : 'the organization';
          throw new DomainError('setting_locked', `403 Forbidden - ${key} is locked by ${by}`);
        }
        if (value === own) continue;
        await settings.save(tx, level, key, value);
        const state = { source: level.source, key };
        tx.emit(
          approvalSettingEvents.updated({
            before: { ...state, value: own },
            after: { ...state, value },
          }),
        );
      }
      return resolveSettings(level, await settings.findFor(tx, level));
    });
  }
}
