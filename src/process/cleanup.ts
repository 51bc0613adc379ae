/** Registers something to undo. */
export type Cleanup = (undo: () => unknown) => void;

/** Runs `work`, then whatever it deferred, last first, whether it succeeded or not. */
export async function withCleanup<T>(work: (defer: Cleanup) => Promise<T>): Promise<T> {
  const deferred: (() => unknown)[] = [];
  const unwind = async (): Promise<void> => {
    const undo = deferred.pop();
    if (undo) await Promise.resolve().then(undo).finally(unwind);
  };
  return work((undo) => void deferred.push(undo)).finally(unwind);
}
