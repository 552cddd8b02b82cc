import { AsyncResource } from 'node:async_hooks';

/**
 * Fastify binds an `AsyncResource` for every body. Before version 25, Node's `bind` also builds two
 * deprecated accessors each time, which took a tenth of a decision's time here. This one does not.
 */
export function useQuickBind(): void {
  Object.defineProperty(AsyncResource.prototype, 'bind', {
    value(this: AsyncResource, callback: (...args: unknown[]) => unknown, self?: unknown) {
      const run = (that: unknown, args: unknown[]): unknown =>
        this.runInAsyncScope(callback, self ?? that, ...args);
      return function (this: unknown, ...args: unknown[]) {
        return run(this, args);
      };
    },
  });
}
