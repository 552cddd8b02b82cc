import { hasCode, unavailable } from '@canopy/contracts';
import { Logger } from '@canopy/runtime';
import { Catch, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { sendError } from '../wire/errors';
import { Locator } from './locator';
import type { LevelScope, RequestScope } from './scope';

@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(
    private readonly logger: Logger,
    private readonly locator: Locator,
  ) {}

  async catch(error: unknown, host: ArgumentsHost): Promise<void> {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const hasLeft = hasCode(error, 'not_found') && (await this.hasLeft(reply.request.scope));
    sendError(reply, hasLeft ? unavailable('it has just been transferred') : error, this.logger);
  }

  /** A group or project that changed organization in the middle of a request is not missing. */
  private async hasLeft(scope: RequestScope | LevelScope | null): Promise<boolean> {
    const node = scope && 'facts' in scope && scope.facts.node;
    if (!node) return false;
    const type = node.kind === 'project' ? 'project' : 'namespace';
    const now = await this.locator.enter(scope, { type, key: node.id }).catch(() => scope);
    return now.organizationId !== scope.organizationId;
  }
}
