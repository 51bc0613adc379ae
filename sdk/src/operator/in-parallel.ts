const WIDTH = 16;

/** Runs a few tasks at a time, so that a slow one holds up only its own share. `task` must not reject. */
export async function inParallel<Item>(items: Iterable<Item>, task: (item: Item) => Promise<void>): Promise<void> {
  const shared = [...items].values();
  const work = async () => {
    for (const item of shared) await task(item);
  };
  await Promise.all(Array.from({ length: WIDTH }, work));
}

/** As `inParallel`, for tasks that may reject. It begins none after a failure, and rejects only once all have ended. */
export async function settleAll<Item>(items: Iterable<Item>, task: (item: Item) => Promise<void>): Promise<void> {
  const errors: unknown[] = [];
  await inParallel(items, async (item) => {
    try {
      if (errors.length === 0) await task(item);
    } catch (error) {
      errors.push(error);
    }
  });
  if (errors.length > 0) throw errors[0];
}
