import { Bus } from '@canopy/bus';
import {
  CELL_SERVICES,
  listCells,
  notFound,
  relocationCalls,
  setCellOpen,
  startMove,
  type Cell,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { assertComplete, Locator, scopeAt } from '../../scoping/locator';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { KeyParam, Text } from '../../wire/fields';
import { Params } from '../../wire/parameters';
import { Started } from './operations.entities';

const requires = { instance: 'admin_cells' } as const;

const CellEntity = z
  .object({
    name: z.string(),
    open: z.boolean().describe('True if new organizations may be placed in the cell'),
    healthy: z
      .boolean()
      .describe("True if each of the cell's services replies and can reach its database"),
    organizations: z.int(),
    services: z.array(
      z.object({
        name: z.enum(CELL_SERVICES),
        healthy: z.boolean(),
        rows: z
          .int()
          .nullable()
          .describe("The number of rows in the database, according to PostgreSQL's statistics"),
        bytes: z.int().nullable(),
      }),
    ),
  })
  .meta({ id: 'Cell' });
type CellEntity = z.infer<typeof CellEntity>;

const UpdateParams = z.object({ name: Text, open: z.boolean() });
const MoveParams = z.object({ id: KeyParam, cell: Text });

@Controller()
export class CellsRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly locator: Locator,
  ) {}

  @Route('GET admin/cells', {
    summary: 'List the cells, with their health and load',
    requires,
    returns: z.array(CellEntity),
  })
  async list(@Scoped() scope: RequestScope): Promise<CellEntity[]> {
    return Promise.all(
      (await this.bus.ask(listCells, scope, null)).map((cell) => this.examine(scope, cell)),
    );
  }

  @Route('PUT admin/cells/:name', {
    summary: 'Open or close a cell to new organizations',
    requires,
    returns: CellEntity,
  })
  async update(
    @Scoped() scope: RequestScope,
    @Params(UpdateParams) params: z.infer<typeof UpdateParams>,
  ): Promise<CellEntity> {
    await this.bus.ask(setCellOpen, scope, params);
    const cell = (await this.bus.ask(listCells, scope, null)).find(
      ({ name }) => name === params.name,
    );
    return this.examine(scope, cell as Cell);
  }

  @Route('POST admin/organizations/:id/move', {
    summary: 'Move an organization to another cell, while it is in use',
    requires,
    status: 202,
    returns: Started,
  })
  async move(
    @Scoped() scope: RequestScope,
    @Params(MoveParams) { id, cell }: z.infer<typeof MoveParams>,
  ): Promise<Started> {
    // `locator.enter` would hide a deleted organization. Such an organization must be movable too,
    // so that a cell can be emptied.
    const lookup = await this.locator.lookUp(scope, null, { type: 'organization', key: id });
    if (!lookup.found) {
      await assertComplete(lookup);
      throw notFound('Organization');
    }
    return {
      operation_id: (await this.bus.ask(startMove, scopeAt(scope, lookup.found), { cell })).id,
    };
  }

  private async examine(scope: RequestScope, cell: Cell): Promise<CellEntity> {
    const services = await Promise.all(
      CELL_SERVICES.map((name) =>
        this.bus.ask(relocationCalls(name).measure, { ...scope, cell: cell.name }, null).then(
          (size) => ({ name, healthy: true, ...size }),
          () => ({ name, healthy: false, rows: null, bytes: null }),
        ),
      ),
    );
    return { ...cell, healthy: services.every(({ healthy }) => healthy), services };
  }
}
