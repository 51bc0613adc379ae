// Tells central's latest word from an earlier one that took longer to arrive. Callers hold the subject's lock.
import type { Client } from "../../db/index.js";
import { keyOf, type Subject } from "./model.js";

async function read(tx: Client, subject: Subject): Promise<{ heard: number; settled: number }> {
  const row = await tx.centralSequence.findFirst({ where: keyOf(subject) });
  return { heard: Number(row?.heard ?? -1), settled: Number(row?.settled ?? -1) };
}

async function write(tx: Client, subject: Subject, data: { heard: number; settled: number }): Promise<void> {
  const key = keyOf(subject);
  await tx.centralSequence.upsert({ where: { project_id_app_id: key }, create: { ...key, ...data }, update: data });
}

/**
 * Returns whether the word is to be acted on. An answer or a proof tells of one action and a notification of the whole
 * state, so a notification still counts after an answer with the same number, though only once.
 */
export async function hear(
  tx: Client,
  subject: Subject,
  sequence: number,
  from: "answer" | "notification",
): Promise<boolean> {
  const { heard, settled } = await read(tx, subject);
  if (sequence < heard || (from === "notification" && sequence <= settled)) return false;
  await write(tx, subject, { heard: sequence, settled: from === "notification" ? sequence : settled });
  return true;
}

/** After a platform role's change, a late notification of what central had already said must not undo it. */
export async function overruleCentral(tx: Client, subject: Subject): Promise<void> {
  const { heard } = await read(tx, subject);
  await write(tx, subject, { heard, settled: heard });
}
