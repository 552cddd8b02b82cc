import type { LoggerService } from '@nestjs/common';
import pino from 'pino';

/** Writes each log entry as one line of JSON to standard output. */
export abstract class Logger {
  abstract debug(fields: object, message: string): void;
  abstract info(fields: object, message: string): void;
  abstract warn(fields: object, message: string): void;
  abstract error(fields: object, message: string): void;
}

export function createLogger(
  level: string,
  base: { service: string; cell: string | null },
): Logger {
  return pino(
    {
      level,
      base: { ...base, pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    // Buffer the log, because a write for each line would cost a busy process a tenth of its time.
    pino.destination({ sync: false, minLength: 8_192, periodicFlush: 200 }),
  );
}

/**
 * Picks the fields of an error that are safe to log. The other fields of a database error can quote
 * a whole row, including password hashes.
 */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { name, message, stack, code } = error as NodeJS.ErrnoException;
  return { name, message, code, stack: name === 'DomainError' ? undefined : stack };
}

/** Sends Nest's own messages to Canopy's log, with its startup messages at the debug level. */
export function nestLogger(logger: Logger): LoggerService {
  return {
    log: (message: unknown) => logger.debug({}, String(message)),
    warn: (message: unknown) => logger.warn({}, String(message)),
    error: (message: unknown) => logger.error({ err: message }, 'framework error'),
  };
}
