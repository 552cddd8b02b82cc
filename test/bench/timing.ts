export async function timed(work: () => Promise<unknown>) {
  const began = performance.now();
  await work();
  return Math.round(performance.now() - began);
}

/** Returns the median time of eleven runs, one after the other. */
export async function medianTime(work: () => Promise<unknown>) {
  const times = [];
  for (let round = 0; round < 11; round++) times.push(await timed(work));
  return times.sort((a, b) => a - b)[5];
}
