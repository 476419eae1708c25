const IDLE_MS = 10_000;

let timer: NodeJS.Timeout | undefined;

/**
 * Gives this thread's spare heap back to the system once it has been idle for a while. Left to itself, V8 keeps what
 * a burst of work made it reserve. Call it after each piece of work.
 */
export function releaseMemoryWhenIdle(): void {
  timer = timer?.refresh() ?? setTimeout(() => release().catch(() => undefined), IDLE_MS).unref();
}

/** The inspector has the only call that also shrinks the heap. It opens no port, and some builds of Node lack it. */
async function release(): Promise<void> {
  const { Session } = await import('node:inspector/promises');
  const session = new Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage');
  // Disconnecting from inside the inspector's own callback would deadlock.
  setImmediate(() => session.disconnect());
}
