import 'reflect-metadata';
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';

import { Route } from '../scoping/route';
import { createAdapter } from '../wire/server';
import { ErrorFilter } from './error-filter';
import { Guard } from './guard';

test('a route that declares no ability is refused before it runs', async () => {
  const ran = jest.fn();
  @Controller()
  class Careless {
    @Get('careless')
    careless() {
      ran();
    }
  }
  @Module({ controllers: [Careless] })
  class App {}

  const logger = { debug() {}, info() {}, warn() {}, error() {} };
  const adapter = await createAdapter({ baseUrl: 'http://canopy.test' } as never, logger);
  const app = await NestFactory.create<NestFastifyApplication>(App, adapter, {
    logger: false,
    bodyParser: false,
  });
  await app
    .useGlobalGuards(new Guard(null, null, null, null, null))
    .useGlobalFilters(new ErrorFilter(logger, null))
    .init();

  const response = await app.inject({ url: '/careless' });
  expect([response.statusCode, response.json()]).toEqual([
    403,
    { message: '403 Forbidden - This route declares no ability' },
  ]);
  expect(ran).not.toHaveBeenCalled();
  await app.close();
});

test('a declaration that requires nothing cannot be written', () => {
  expect(() => Route('GET anything', { summary: 'Open', requires: {} })).toThrow(
    'GET anything declares no ability',
  );
});
