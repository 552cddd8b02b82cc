import { Handles } from '@canopy/bus';
import {
  actorOf,
  clearSetting,
  notFound,
  readRequirementTimes,
  readSettings,
  writeSetting,
  type AccessFacts,
  type Answer,
  type Input,
  type ResolvedSetting,
  type Scope,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { isSettingKey, resolveSetting, SETTING_KEYS, type SettingKey } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { authorize, factsOf, visibleFacts } from '../access/authorize';
import { lockTreeExclusive } from '../rules/locks';
import { clear, write } from '../rules/settings';
import * as nodes from '../stores/nodes.store';
import * as settings from '../stores/settings.store';

type Edit = (
  tx: Transaction,
  node: nodes.NodeRow | null,
  facts: AccessFacts,
  key: SettingKey,
) => Promise<void>;

@Controller()
export class SettingsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(readSettings)
  read(scope: Scope, { nodeId }: Input<typeof readSettings>): Answer<typeof readSettings> {
    return this.database.within(scope, async (tx) => {
      const facts = await visibleFacts(tx, nodeId);
      return Object.fromEntries(SETTING_KEYS.map((key) => [key, resolveSetting(facts, key)]));
    });
  }

  @Handles(readRequirementTimes)
  requirementTimes(scope: Scope): Answer<typeof readRequirementTimes> {
    return this.database.read(scope, (tx) => settings.findRequirementTimes(tx, actorOf(scope).id));
  }

  @Handles(writeSetting)
  write(
    scope: Scope,
    { nodeId, key, ...change }: Input<typeof writeSetting>,
  ): Answer<typeof writeSetting> {
    return this.edit(scope, nodeId, key, (...where) => write(...where, change));
  }

  @Handles(clearSetting)
  clear(scope: Scope, { nodeId, key }: Input<typeof clearSetting>): Answer<typeof clearSetting> {
    return this.edit(scope, nodeId, key, clear);
  }

  private edit(
    scope: Scope,
    nodeId: number | null,
    key: string,
    edit: Edit,
  ): Promise<ResolvedSetting> {
    return this.database.within(scope, async (tx) => {
      if (!isSettingKey(key)) throw notFound('Setting');
      await lockTreeExclusive(tx);
      const ability =
        nodeId === null
          ? 'admin_organization'
          : ({ group: 'admin_group', project: 'admin_project' } as const);
      const facts = await authorize(tx, nodeId, ability);
      await edit(tx, nodeId === null ? null : await nodes.get(tx, nodeId), facts, key);
      return resolveSetting(await factsOf(tx, nodeId), key);
    });
  }
}
