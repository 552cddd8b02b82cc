import { Handles } from '@canopy/bus';
import {
  claimPath,
  findTakenPaths,
  pathTaken,
  releasePath,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import * as paths from '../stores/paths.store';

@Controller()
export class PathsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(claimPath)
  claim(scope: Scope, { holder, path, ticket }: Input<typeof claimPath>): Answer<typeof claimPath> {
    return this.database.within(scope, async (tx) => {
      if (await paths.claim(tx, holder, path, ticket, scope.organizationId)) return null;
      throw pathTaken();
    });
  }

  @Handles(releasePath)
  async release(scope: Scope, { ticket }: Input<typeof releasePath>): Answer<typeof releasePath> {
    await this.database.within(scope, (tx) => paths.release(tx, ticket));
    return null;
  }

  @Handles(findTakenPaths)
  findTaken(_scope: Scope, input: Input<typeof findTakenPaths>): Answer<typeof findTakenPaths> {
    return paths.findTaken(this.database.unscoped, input.space, input.paths);
  }
}
