import type { Response } from './client';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- how Jest's matchers are extended
  namespace jest {
    interface Matchers<R> {
      /** With `body`, the answer must also contain those fields, or a match of that pattern. */
      toAnswer(status: number, body?: object | RegExp): R;
    }
  }
}

expect.extend({
  toAnswer(response: Response, status: number, body?: object | RegExp) {
    const text = JSON.stringify(response.body);
    const { iterableEquality, subsetEquality } = this.utils;
    const bodyMatches =
      body === undefined ||
      (body instanceof RegExp
        ? body.test(text)
        : this.equals(response.body, body, [iterableEquality, subsetEquality]));
    return {
      pass: response.status === status && bodyMatches,
      message: () =>
        `${response.request}\nExpected: ${status} ${body ? this.utils.stringify(body) : ''}\nReceived: ${response.status} ${text}`,
    };
  },
});
