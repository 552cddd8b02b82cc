/** Canopy answered, and not with success. */
export class CanopyError extends Error {
  override readonly name = 'CanopyError';

  constructor(
    readonly status: number,
    /** The stable code from `X-Error-Code`. */
    readonly code: string | null,
    readonly body: unknown,
  ) {
    super(`Canopy answered ${status}: ${JSON.stringify(body)}`);
  }

  static async from(response: Response): Promise<CanopyError> {
    const isJson = response.headers.get('content-type')?.includes('json');
    return new CanopyError(
      response.status,
      response.headers.get('x-error-code'),
      await (isJson ? response.json() : response.text()),
    );
  }
}

/** Events that a subscriber had not handled have outlasted the stream's retention. */
export class FellBehindError extends Error {
  override readonly name = 'FellBehindError';

  constructor(subscriber: string) {
    super(
      `The stream no longer has events that "${subscriber}" has not seen. Give it a snapshot, or onFellBehind, to go on.`,
    );
  }
}
