import 'reflect-metadata';
import { Bus } from '@canopy/bus';
import {
  createLogger,
  exitWith,
  keepHeapTight,
  listenError,
  Logger,
  nestLogger,
  startTelemetry,
  stopOnSignal,
} from '@canopy/runtime';
import { Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { GatewayConfiguration } from './configuration/configuration';
import { serveConsole } from './console/console';
import { ErrorFilter } from './guard/error-filter';
import { Guard } from './guard/guard';
import { checkEmptyLists } from './guard/transferred';
import { serveDocumentation } from './openapi/documentation';
import { readinessCheck, serveProbes } from './probes';
import { controllers, providers } from './components.generated';
import { Locator } from './scoping/locator';
import { createAdapter } from './wire/server';

@Module({})
class GatewayModule {}

async function start(): Promise<void> {
  keepHeapTight();
  const configuration = new GatewayConfiguration();
  const self = { service: 'gateway', cell: null };
  const logger = createLogger(configuration.variables.CANOPY_LOG_LEVEL, self);
  const bus = new Bus('gateway', configuration.bus, logger);
  const adapter = await createAdapter(configuration, logger);

  const app = await NestFactory.create<NestFastifyApplication>(
    {
      module: GatewayModule,
      controllers,
      providers: [
        { provide: GatewayConfiguration, useValue: configuration },
        { provide: Logger, useValue: logger },
        { provide: Bus, useValue: bus },
        { provide: APP_GUARD, useExisting: Guard },
        { provide: APP_FILTER, useClass: ErrorFilter },
        ...providers,
      ],
    },
    adapter,
    { bodyParser: false, logger: nestLogger(logger) },
  );
  checkEmptyLists(adapter.getInstance(), app.get(Locator));
  const assertReady = readinessCheck(bus, configuration, logger);
  serveProbes(adapter.getInstance(), assertReady);
  serveConsole(adapter.getInstance());
  serveDocumentation(adapter.getInstance(), controllers, configuration);

  bus.reportOnItself();
  const stopTelemetry = await startTelemetry(configuration.variables, self, assertReady);
  stopOnSignal(async () => {
    await app.close();
    await Promise.all([bus.close(), stopTelemetry()]);
  });
  const { port, host } = configuration;
  await app.listen(port, host).catch((error: unknown) => {
    throw listenError(error, port);
  });
  logger.info({ port }, 'started');
}

start().catch(exitWith);
