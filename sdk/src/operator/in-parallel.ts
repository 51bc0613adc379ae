const WIDTH = 16;

/** Runs a few tasks at a time, so that a slow one holds up only its own share. `task` must not reject. */
export async function inParallel<Item>(items: Iterable<Item>, task: (item: Item) => Promise<void>): Promise<void> {
  const shared = [...items].values();
  const work = async () => {
    for (const item of shared) await task(item);
  };
  await Promise.all(Array.from({ length: WIDTH }, work));
}
