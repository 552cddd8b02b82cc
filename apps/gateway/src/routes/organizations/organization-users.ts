import { Bus } from '@canopy/bus';
import { listUsers, notFound, type Key, type OrganizationUser } from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { LevelScope } from '../../scoping/scope';
import { KeyParam } from '../../wire/fields';
import { FIRST_ROW } from '../../wire/paging';

export const OneUserParams = z.object({ user: KeyParam.describe("The User's id or username") });
export type OneUserParams = z.infer<typeof OneUserParams>;

@Injectable()
export class OrganizationUsers {
  constructor(private readonly bus: Bus) {}

  /**
   * Returns one User of the organization, or throws 404 unless the caller's list of Users would
   * show that person. With `orBanned`, it also finds someone who was banned and then removed.
   */
  async get(scope: LevelScope, only: Key, { orBanned = false } = {}): Promise<OrganizationUser> {
    for (const banned of orBanned ? [false, true] : [false]) {
      const { items } = await this.bus.ask(listUsers, scope, {
        only,
        banned,
        orderBy: 'id',
        direction: 'asc',
        page: FIRST_ROW,
      });
      if (items[0]) return items[0];
    }
    throw notFound('Organization user');
  }
}
