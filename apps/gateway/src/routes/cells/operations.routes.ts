import { Bus } from '@canopy/bus';
import {
  actorOf,
  Id,
  listRelocations,
  notFound,
  readRelocation,
  Relocation,
} from '@canopy/contracts';
import { administersInstance } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { byOffset, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { operationEntity, OperationEntity } from './operations.entities';

const OneParams = z.object({ id: Id });
const ListParams = PageParams.extend({
  type: Relocation.shape.kind.optional(),
  state: Relocation.shape.state.optional(),
});

@Controller()
export class OperationsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET operations/:id', {
    summary: 'Read the progress of a transfer or a move that the caller started',
    requires: { instance: 'read_operation' },
    returns: OperationEntity,
  })
  async read(
    @Scoped() scope: RequestScope,
    @Params(OneParams) { id }: z.infer<typeof OneParams>,
  ): Promise<OperationEntity> {
    const operation = await this.bus.ask(readRelocation, scope, { id });
    const isTheirs = operation?.actorId === actorOf(scope).id || administersInstance(scope.caller);
    const isInReach =
      scope.confinedTo === null ||
      [operation?.sourceId, operation?.targetId].includes(scope.confinedTo);
    if (!operation || !isTheirs || !isInReach) throw notFound('Operation');
    return operationEntity(scope, operation);
  }

  @Route('GET admin/operations', {
    summary: 'List transfers and moves, newest first',
    requires: { instance: 'admin_cells' },
    returns: [OperationEntity],
  })
  async list(
    @Scoped() scope: RequestScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<OperationEntity>> {
    const page = byOffset(params);
    const found = await this.bus.ask(listRelocations, scope, {
      kind: params.type,
      state: params.state,
      page,
    });
    return Listing.of(page, found, (operation) => operationEntity(scope, operation));
  }
}
