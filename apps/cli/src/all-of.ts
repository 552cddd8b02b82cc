/** Unlike `Promise.all`, it lets every step end before it reports a failure, so none is left running. */
export async function allOf<Result>(steps: Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(steps);
  return Promise.all(steps);
}
