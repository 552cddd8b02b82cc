import { Bus } from '@canopy/bus';
import { InstanceSettings, readInstanceSettings, updateInstanceSettings } from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { version } from '../../../../../package.json';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { Params } from '../../wire/parameters';

/**
 * Clients choose features by GitLab's version number, so `version` reports the GitLab release whose
 * API Canopy follows. Canopy's own version is in `revision`.
 */
const VERSION = { version: '19.0.0', revision: `canopy-${version}` };

const Version = z.object({ version: z.string(), revision: z.string() });
const Metadata = Version.extend({
  enterprise: z.boolean(),
  kas: z.object({ enabled: z.boolean(), externalUrl: z.null(), version: z.null() }),
});

const SettingsParams = InstanceSettings.partial();

@Controller()
export class InstanceRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET version', {
    summary: 'Read the version',
    requires: { instance: 'read_metadata' },
    scopes: ['read_user'],
    returns: Version,
  })
  version(): z.infer<typeof Version> {
    return VERSION;
  }

  @Route('GET metadata', {
    summary: 'Read the version and edition',
    requires: { instance: 'read_metadata' },
    scopes: ['read_user'],
    returns: Metadata,
  })
  metadata(): z.infer<typeof Metadata> {
    return {
      ...VERSION,
      enterprise: false,
      kas: { enabled: false, externalUrl: null, version: null },
    };
  }

  @Route('GET application/settings', {
    summary: 'Read the settings of the installation',
    requires: { instance: 'admin_application_settings' },
    returns: InstanceSettings,
  })
  settings(@Scoped() scope: RequestScope): Promise<InstanceSettings> {
    return this.bus.ask(readInstanceSettings, scope, null);
  }

  @Route('PUT application/settings', {
    summary: 'Change the settings of the installation',
    requires: { instance: 'admin_application_settings' },
    returns: InstanceSettings,
  })
  update(
    @Scoped() scope: RequestScope,
    @Params(SettingsParams) changes: z.infer<typeof SettingsParams>,
  ): Promise<InstanceSettings> {
    return this.bus.ask(updateInstanceSettings, scope, changes);
  }
}
