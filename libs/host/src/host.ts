import 'reflect-metadata';
import { awaitTurnInRollout, Bus, busOptions, BusServer, keepErrors } from '@canopy/bus';
import { INSTANCE, unavailable, type Service } from '@canopy/contracts';
import {
  Database,
  ping,
  StepRunner,
  type EventRoute,
  type Migration,
  type Queries,
} from '@canopy/database';
import {
  BusVariables,
  createLogger,
  exitWith,
  keepHeapTight,
  Logger,
  nestLogger,
  ProcessVariables,
  readCell,
  readConfiguration,
  readDatabaseUrl,
  ServiceVariables,
  StartError,
  startTelemetry,
  stopOnSignal,
} from '@canopy/runtime';
import { Module, type INestMicroservice, type Provider, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Background } from './background';
import { reportOnDatabase } from './gauges';
import { startQueue } from './queue';
import { awaitDatabase, Readiness, readinessHandlers } from './readiness';
import { startCollectingReceipts } from './receipts';
import { startRelay } from './relay';
import { CellTraits, relocationHandlers } from './relocation';

interface ServiceDefinition {
  readonly name: Service;
  readonly migrations: readonly Migration[];
  /** The service's Nest controllers, whose methods handle calls. */
  readonly handlers: Type[];
  /**
   * Creates the service's Nest providers. They can inject `Bus`, `Database`, `Logger`,
   * `Background`, `Readiness`, `StepRunner`, `CellTraits` and each other.
   */
  readonly providers?: () => Provider[];

  /**
   * Returns the cell that receives an organization's events. Only a service outside the cells needs
   * this. Events that belong to no organization go to every cell.
   */
  readonly cellOf?: (tx: Queries, organizationId: number) => Promise<string>;
}

@Module({})
class ServiceModule {}

/** Runs this process as one service until it is told to stop. */
export function host(definition: ServiceDefinition): void {
  start(definition).catch(exitWith);
}

async function start(definition: ServiceDefinition): Promise<void> {
  const { name, migrations } = definition;
  keepHeapTight();
  const variables = readConfiguration(
    ServiceVariables.extend({ ...ProcessVariables.shape, ...BusVariables.shape }),
  );
  const url = readDatabaseUrl(name, 'service');
  const cell = readCell(name);
  const providers = definition.providers?.() ?? [];
  const cells = variables.CANOPY_CELL_NATS_URLS.filter(([other]) => !cell || other === cell);
  if (cells.length === 0) throw new StartError(`CANOPY_CELL_NATS_URLS has no entry for ${cell}.`);

  const logger = createLogger(variables.CANOPY_LOG_LEVEL, { service: name, cell });
  const bus = new Bus(name, { ...busOptions(variables), cells }, logger);
  const source = `/canopy/${cell ?? 'cluster'}/${name}`;
  const { CANOPY_DATABASE_POOL_SIZE: poolSize, CANOPY_DATABASE_POOLER_MODE: poolerMode } =
    variables;
  const route: EventRoute = async (tx, organizationId) =>
    organizationId === INSTANCE || !definition.cellOf
      ? bus.cells
      : [await definition.cellOf(tx, organizationId)];
  const database = new Database({ url, poolSize, poolerMode, source, cell, route }, logger);
  const background = new Background({
    cell,
    database,
    link: bus.link(cell),
    sweepIntervalMs: variables.CANOPY_SWEEP_INTERVAL_SECONDS * 1_000,
    logger,
  });
  const running: { app?: INestMicroservice } = {};

  const readiness = new Readiness();
  readiness.require(() => {
    if (!running.app) throw unavailable(`the ${name} service is not taking calls`);
  });
  readiness.require(() => bus.link(cell).require());
  readiness.require(() => ping(database.unscoped));
  bus.reportOnItself();
  reportOnDatabase(database);
  const stopTelemetry = await startTelemetry(variables, { service: name, cell }, () =>
    readiness.assert(),
  );

  stopOnSignal(async () => {
    const { app } = running;
    delete running.app;
    await app?.close();
    await background.stop();
    await Promise.all([bus.close(), database.close(), stopTelemetry()]);
  });

  await awaitDatabase(database, migrations, logger);
  await bus.link(cell).established;
  await awaitTurnInRollout(name, bus, logger);
  const app = await NestFactory.createMicroservice(
    {
      module: ServiceModule,
      controllers: [
        ...definition.handlers,
        readinessHandlers(name),
        ...(name === 'identity' ? [] : [relocationHandlers(name)]),
      ],
      providers: [
        { provide: Logger, useValue: logger },
        { provide: Bus, useValue: bus },
        { provide: Database, useValue: database },
        { provide: Background, useValue: background },
        { provide: Readiness, useValue: readiness },
        { provide: StepRunner, useValue: new StepRunner(database, logger) },
        CellTraits,
        ...providers,
      ],
    },
    { strategy: new BusServer(name, cell, bus.link(cell), logger), logger: nestLogger(logger) },
  );
  await app.useGlobalFilters(keepErrors).listen();
  running.app = app;

  for (const each of bus.cells) {
    background.plan(() => startRelay(database, each, bus.link(each), logger));
    background.plan(() => startCollectingReceipts(database, each, bus, logger));
  }
  if (database.operations.hasAny) {
    background.repeat('Resuming operations', 1_000, () => database.operations.resumeDue());
    background.plan(() => startQueue(database, logger));
  }
  background.start();
  logger.info({}, 'started');
}
