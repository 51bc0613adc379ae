// `events --follow`.
import { existsSync } from "node:fs";
import { setImmediate as turn } from "node:timers/promises";
import { writePrivateFile } from "../../../process/private-file.js";
import { messageOf } from "../../../process/startup-error.js";
import { resultOf } from "../contract.js";
import { readText } from "../documents/read-text.js";
import { fileError } from "../failure.js";
import { rowPrinter } from "../output/print.js";
import { outputClosed } from "../output/streams.js";
import type { Session } from "../session.js";
import type { Flags, Request } from "./request.js";
import { layoutOf } from "./show.js";
import { progressOf } from "./progress.js";

function saveCursor(file: string, cursor: string): void {
  try {
    writePrivateFile(file, `${cursor}\n`);
  } catch (error) {
    throw fileError({ file, message: `It cannot be written: ${messageOf(error)}` });
  }
}

export async function followEvents(session: Session, request: Request, flags: Flags, limit: number): Promise<void> {
  const { project_id, org_id } = request.path as Record<string, string | undefined>;
  const { client } = progressOf(session, () => undefined);
  const { events } = project_id ? client.project(project_id) : org_id ? client.org(org_id) : client.admin;
  const file = flags.cursorFile;
  const saved = file !== undefined && existsSync(file) ? (await readText(file)).trim() : "";
  // Read once without the feed's patience, so that a wrong address fails instead of being waited out.
  const first = await events.list({ ...request.query, limit: 1 }).page();
  const cursor = saved || (request.query.from === "now" ? first.next_cursor : undefined);
  if (file !== undefined && cursor) saveCursor(file, cursor);

  const feed = events.follow({ ...request.query, cursor, signal: outputClosed });
  const print = rowPrinter(flags, layoutOf(resultOf(request.operation)));
  let count = 0;
  for await (const event of feed) {
    print([event]);
    // A closed pipe makes itself known a turn later, and the cursor must not pass an event that nobody got.
    await turn();
    if (outputClosed.aborted) return;
    if (file !== undefined && feed.cursor) saveCursor(file, feed.cursor);
    if (++count >= limit) return;
  }
}
