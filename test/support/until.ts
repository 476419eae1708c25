import { setTimeout } from 'node:timers/promises';

/** Asks until the answer is truthy. The limit is only there to end a test that has failed. */
export async function until<T>(
  ask: () => T | Promise<T>,
  what: string | (() => string) = String(ask),
): Promise<NonNullable<Exclude<T, false>>> {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await setTimeout(20)) {
    const answer = await ask();
    if (answer) return answer as NonNullable<Exclude<T, false>>;
  }
  throw new Error(`Waited in vain for ${typeof what === 'string' ? what : what()}`);
}
