import { Handles } from '@canopy/bus';
import {
  countActivity,
  listActivity,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import * as activity from '../stores/activity.store';

@Controller()
export class ActivityHandlers {
  constructor(private readonly database: Database) {}

  @Handles(countActivity)
  count(scope: Scope, input: Input<typeof countActivity>): Answer<typeof countActivity> {
    return this.database.read(scope, (tx) => activity.countByDay(tx, scope, input));
  }

  @Handles(listActivity)
  list(scope: Scope, input: Input<typeof listActivity>): Answer<typeof listActivity> {
    return this.database.read(scope, (tx) => activity.list(tx, scope, input));
  }
}
