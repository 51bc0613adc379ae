import pLimit, { type LimitFunction } from "p-limit";

/** Runs up to `most` of each key's tasks at once, and keeps nothing of a key that has none. */
export function turnsOf(most: number): <T>(key: string, task: () => Promise<T>) => Promise<T> {
  const lanes = new Map<string, { limit: LimitFunction; tasks: number }>();
  return (key, task) => {
    const lane = lanes.get(key) ?? { limit: pLimit(most), tasks: 0 };
    lanes.set(key, lane);
    lane.tasks++;
    return lane.limit(task).finally(() => --lane.tasks === 0 && lanes.delete(key));
  };
}
