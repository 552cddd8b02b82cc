import { createLogger } from '@canopy/runtime';
import { createBreaker } from './breaker';

const answer = () => Promise.resolve({ ok: true as const, value: null, deferred: false });

afterEach(() => jest.useRealTimers());

test('a trial call that is lost does not keep the breaker from closing', async () => {
  jest.useFakeTimers();
  const breaker = createBreaker('test', createLogger('silent', { service: 'test', cell: null }));
  for (let failure = 0; failure < 3; failure++)
    await expect(breaker.fire(() => Promise.reject(new Error('no reply')))).rejects.toThrow();
  await jest.advanceTimersByTimeAsync(1_000);
  void breaker.fire(() => new Promise(() => {}));
  await expect(breaker.fire(answer)).rejects.toThrow('Breaker is open');

  await jest.advanceTimersByTimeAsync(3_000);
  await breaker.fire(answer);
  expect(breaker.closed).toBe(true);
  breaker.shutdown();
});
