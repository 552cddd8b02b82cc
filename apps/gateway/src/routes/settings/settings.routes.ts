import { Bus } from '@canopy/bus';
import {
  clearSetting,
  hasTriedSso,
  invalid,
  notFound,
  readSettings,
  ResolvedSetting,
  Visibility,
  writeSetting,
} from '@canopy/contracts';
import { isSettingKey, leastVisible, SETTING_KEYS, SETTINGS, settingValue } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { coerce } from '../../wire/coerce';
import { Flag, Text } from '../../wire/fields';
import { Params } from '../../wire/parameters';

const requires = {
  organization: 'admin_organization',
  group: 'admin_group',
  project: 'admin_project',
} as const;

const Setting = z
  .object({
    value: z.unknown(),
    locked: z.boolean(),
    inherited_from: ResolvedSetting.shape.inheritedFrom,
  })
  .meta({ id: 'Setting' });
type Setting = z.infer<typeof Setting>;

const AllSettings = z
  .object(
    Object.fromEntries(
      SETTING_KEYS.map((key) => [
        key,
        Setting.extend({ value: SETTINGS[key].schema }).describe(SETTINGS[key].description),
      ]),
    ),
  )
  .meta({ id: 'Settings' });

const VisibilityLimits = z.object({ max: Visibility, group: Visibility, project: Visibility });

const SettingParam = z.object({ key: Text.meta({ enum: SETTING_KEYS }) });
type SettingParam = z.infer<typeof SettingParam>;

const WriteParams = SettingParam.extend({
  value: z
    .unknown()
    .optional()
    .describe('The new value. By default, the value that is currently in effect'),
  locked: Flag.describe('Stops every level below from changing the setting'),
}).refine(
  ({ value, locked }) => value !== undefined || locked !== undefined,
  'value, locked are missing, at least one parameter must be provided',
);

function setting({ value, locked, inheritedFrom }: ResolvedSetting): Setting {
  return { value, locked, inherited_from: inheritedFrom };
}

@Controller()
export class SettingsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET :node/settings', {
    summary: 'Read every cascading setting, with the level that it comes from',
    requires,
    returns: AllSettings,
  })
  async list(@Scoped() scope: LevelScope): Promise<Record<string, Setting>> {
    const settings = await this.bus.ask(readSettings, scope, { nodeId: scope.nodeId });
    return Object.fromEntries(
      Object.entries(settings).map(([key, resolved]) => [key, setting(resolved)]),
    );
  }

  @Route('GET :node/own_settings', {
    summary: 'List the keys of the settings that are set at this level and not inherited',
    requires,
    returns: z.array(z.string()),
  })
  own(@Scoped() { facts, nodeId }: LevelScope): string[] {
    return facts.settings.filter((row) => row.nodeId === nodeId).map(({ key }) => key);
  }

  @Route('GET :node/visibility_limits', {
    summary: 'Read the highest and the default visibility of a group or project at this level',
    requires: { organization: 'read_organization', group: 'read_group' },
    returns: VisibilityLimits,
  })
  limits(@Scoped() { facts }: LevelScope): z.infer<typeof VisibilityLimits> {
    const { settings, organization, node } = facts;
    const max = leastVisible(
      (node ?? organization).visibility,
      settingValue(settings, 'max_visibility'),
    );
    return {
      max,
      group: leastVisible(max, settingValue(settings, 'default_group_visibility')),
      project: leastVisible(max, settingValue(settings, 'default_project_visibility')),
    };
  }

  @Route('GET :node/settings/:key', {
    summary: 'Read one cascading setting',
    requires,
    returns: Setting,
  })
  async read(
    @Scoped() scope: LevelScope,
    @Params(SettingParam) { key }: SettingParam,
  ): Promise<Setting | undefined> {
    if (!isSettingKey(key)) throw notFound('Setting');
    return (await this.list(scope))[key];
  }

  @Route('PUT :node/settings/:key', {
    summary: 'Set, lock or unlock a setting at this level',
    requires,
    returns: Setting,
  })
  async write(
    @Scoped() scope: LevelScope,
    @Params(WriteParams) { key, value, locked }: z.infer<typeof WriteParams>,
  ): Promise<Setting> {
    if (!isSettingKey(key)) throw notFound('Setting');
    const change = { value: coerce(SETTINGS[key].schema, value) ?? value, locked };
    if (key === 'require_sso' && change.value === true) await this.assertSsoWorks(scope);
    return setting(
      await this.bus.ask(writeSetting, scope, { nodeId: scope.nodeId, key, ...change }),
    );
  }

  @Route('DELETE :node/settings/:key', {
    summary: 'Remove a setting from this level, so that it is inherited again',
    requires,
  })
  async clear(
    @Scoped() scope: LevelScope,
    @Params(SettingParam) { key }: SettingParam,
  ): Promise<void> {
    await this.bus.ask(clearSetting, scope, { nodeId: scope.nodeId, key });
  }

  /** An Owner whose provider does not work yet would lock everyone out. */
  private async assertSsoWorks(scope: LevelScope): Promise<void> {
    if (scope.nodeId !== null || settingValue(scope.facts.settings, 'require_sso')) return;
    if (!(await this.bus.ask(hasTriedSso, scope, null)))
      throw invalid(
        'require_sso',
        "can be turned on only by an Owner who has signed in through one of the organization's enabled connections",
      );
  }
}
