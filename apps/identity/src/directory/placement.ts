import type { Bus } from '@canopy/bus';
import { checkReady, refused, unavailable, type Scope } from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import * as cells from '../stores/cells.store';

/**
 * The deadline for a cell's readiness check. It is short, so that an unresponsive cell leaves
 * enough time to create the organization in another cell.
 */
const READINESS_DEADLINE_MS = 1_200;

/**
 * Chooses the cell for a new organization. Among the cells that are open and ready, the one with
 * the fewest organizations is chosen.
 */
export async function chooseCell(queries: Queries, bus: Bus, scope: Scope): Promise<string> {
  const open = (await cells.list(queries, bus.cells)).filter((cell) => cell.open);
  if (open.length === 0) throw refused('No cell is open to new organizations');
  if (bus.cells.length === 1) return String(bus.cells[0]);

  const candidates = open
    .toSorted((a, b) => a.organizations - b.organizations)
    .map(({ name }) => {
      const there = { ...scope, cell: name };
      const checks = (['organization', 'namespace'] as const).map((service) =>
        bus.ask({ ...checkReady(service), deadlineMs: READINESS_DEADLINE_MS }, there, null),
      );
      return Promise.all(checks).then(
        () => name,
        () => null,
      );
    });
  for (const candidate of candidates) {
    const name = await candidate;
    if (name) return name;
  }
  throw unavailable('no open cell is answering');
}
