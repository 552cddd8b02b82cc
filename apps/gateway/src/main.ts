import 'reflect-metadata';
import { Bus } from '@canopy/bus';
import {
  createLogger,
  exitWith,
  listenError,
  Logger,
  nestLogger,
  stopOnSignal,
} from '@canopy/runtime';
import { Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { Accounts } from './authentication/accounts';
import { Authenticator } from './authentication/authenticator';
import { GatewayConfiguration } from './configuration';
import { serveConsole } from './console/console';
import { Limits } from './limits/limits';
import { serveDocumentation } from './openapi/documentation';
import { serveProbes } from './probes';
import { controllers, providers } from './routes';
import { ErrorFilter } from './scoping/error-filter';
import { Guard } from './scoping/guard';
import { Locator } from './scoping/locator';
import { createAdapter } from './wire/server';

@Module({})
class GatewayModule {}

async function start(): Promise<void> {
  const configuration = new GatewayConfiguration();
  const logger = createLogger(configuration.logLevel, { service: 'gateway', cell: null });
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
        { provide: APP_GUARD, useClass: Guard },
        { provide: APP_FILTER, useClass: ErrorFilter },
        Accounts,
        Authenticator,
        Limits,
        Locator,
        ...providers,
      ],
    },
    adapter,
    { bodyParser: false, logger: nestLogger(logger) },
  );
  serveProbes(adapter.getInstance(), bus, configuration);
  serveConsole(adapter.getInstance());
  serveDocumentation(adapter.getInstance(), controllers, configuration);

  stopOnSignal(async () => {
    await app.close();
    await bus.close();
  });
  const { port, host } = configuration;
  await app.listen(port, host).catch((error: unknown) => {
    throw listenError(error, port);
  });
  logger.info({ port }, 'started');
}

start().catch(exitWith);
