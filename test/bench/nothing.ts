import 'reflect-metadata';
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';

/* The most that one NestJS process can answer here: no guard, no body, no log. */

@Controller()
class Nothing {
  @Get()
  answer() {
    return { decision: true };
  }
}

@Module({ controllers: [Nothing] })
class App {}

void NestFactory.create(App, new FastifyAdapter(), { logger: false })
  .then((app) => app.listen(Number(process.env.PORT), '127.0.0.1'))
  .then(() => process.send({}));
