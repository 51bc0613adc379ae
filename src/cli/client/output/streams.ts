// Results go to standard output, and all else to standard error.
import { jsonText, visible } from "./visible.js";

const closed = new AbortController();

/** Aborts when the reader has gone, as `head` does. Lists then stop, but a change under way is seen through. */
export const outputClosed: AbortSignal = closed.signal;

for (const stream of [process.stdout, process.stderr])
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (stream !== process.stdout || outputClosed.aborted) return;
    closed.abort();
    if (error.code === "EPIPE") return;
    process.stderr.write(`Error: The output cannot be written: ${error.message}\n`);
    process.exitCode = 1;
  });

export function write(data: string | Uint8Array): void {
  if (data.length > 0 && !outputClosed.aborted) process.stdout.write(data);
}

export const writeLines = (lines: string[]): void => write(lines.map((line) => `${line}\n`).join(""));

/** Writes a remark to standard error, where with `--json` every line is JSON too. */
export function note({ json }: { json?: boolean }, text: string): void {
  process.stderr.write(`${json ? jsonText({ note: text }) : visible(text)}\n`);
}
