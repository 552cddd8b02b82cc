import { isDeepStrictEqual } from 'node:util';
import { Handles } from '@canopy/bus';
import {
  instanceSettingEvents,
  InstanceSettings,
  readInstanceSettings,
  updateInstanceSettings,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { assertAdministrator } from '../access/authorize';
import * as instance from '../stores/instance.store';

@Controller()
export class InstanceHandlers {
  constructor(private readonly database: Database) {}

  @Handles(readInstanceSettings)
  read(): Answer<typeof readInstanceSettings> {
    return instance.read(this.database.unscoped);
  }

  @Handles(updateInstanceSettings)
  update(
    scope: Scope,
    changes: Input<typeof updateInstanceSettings>,
  ): Answer<typeof updateInstanceSettings> {
    return this.database.within(scope, async (tx) => {
      await instance.lock(tx);
      await assertAdministrator(tx, scope);
      const before = await instance.read(tx);
      await instance.write(tx, changes);
      const after = await instance.read(tx);

      for (const key of InstanceSettings.keyof().options) {
        if (isDeepStrictEqual(before[key], after[key])) continue;
        tx.emit(
          instanceSettingEvents.updated({
            before: { key, value: before[key] },
            after: { key, value: after[key] },
          }),
        );
      }
      return after;
    });
  }
}
