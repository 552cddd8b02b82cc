export async function timed(work: () => Promise<unknown>) {
  const began = performance.now();
  await work();
  return Math.round(performance.now() - began);
}

/** Twenty times, one after the other. */
export async function sample(work: () => Promise<unknown>) {
  const times = [];
  for (let round = 0; round < 20; round++) times.push(await timed(work));
  times.sort((a, b) => a - b);
  return { 'median ms': times[10], 'slowest ms': times[19] };
}
