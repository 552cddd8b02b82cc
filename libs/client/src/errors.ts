/** The error that the client throws when Canopy responds with an error status. */
export class CanopyError extends Error {
  override readonly name = 'CanopyError';

  constructor(
    readonly status: number,
    /** The stable error code from the `X-Error-Code` response header. */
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

/** Reports that events expired from the stream before the subscriber had handled them. */
export class FellBehindError extends Error {
  override readonly name = 'FellBehindError';

  constructor(subscriber: string) {
    super(
      `The stream no longer has events that "${subscriber}" has not seen. Give it a snapshot, or onFellBehind, to go on.`,
    );
  }
}
