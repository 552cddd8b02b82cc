import { hasCode } from '@canopy/contracts';
import { Logger } from '@canopy/runtime';
import { Catch, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Locator } from '../scoping/locator';
import { sendError } from '../wire/errors';
import { transferredMeanwhile } from './transferred';

@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(
    private readonly logger: Logger,
    private readonly locator: Locator,
  ) {}

  async catch(error: unknown, host: ArgumentsHost): Promise<void> {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const instead = hasCode(error, 'not_found')
      ? await transferredMeanwhile(this.locator, reply.request.scope)
      : null;
    sendError(reply, instead ?? error, this.logger);
  }
}
