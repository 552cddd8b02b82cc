import { Bus, Handles } from '@canopy/bus';
import {
  cellEvents,
  listCells,
  notFound,
  setCellOpen,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { assertAdministrator } from '../access/authorize';
import * as cells from '../stores/cells.store';

@Controller()
export class CellsHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  @Handles(listCells)
  list(): Answer<typeof listCells> {
    return cells.list(this.database.unscoped, this.bus.cells);
  }

  @Handles(setCellOpen)
  setOpen(scope: Scope, { name, open }: Input<typeof setCellOpen>): Answer<typeof setCellOpen> {
    return this.database.within(scope, async (tx) => {
      await assertAdministrator(tx, scope);
      if (!this.bus.cells.includes(name)) throw notFound('Cell');
      if (await cells.setOpen(tx, name, open))
        tx.emit(cellEvents.updated({ before: { name, open: !open }, after: { name, open } }));
      return null;
    });
  }
}
