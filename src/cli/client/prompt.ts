// Questions at a terminal. They are put on standard error, so a command's output can still be captured.
import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { Failure } from "./failure.js";
import { visible } from "./output/visible.js";

const cancelled = () => new Failure("cancelled", "Cancelled. Nothing was changed.");

function ask(question: string, output: NodeJS.WritableStream): Promise<string> {
  const lines = createInterface({ input: process.stdin, output, terminal: true });
  return new Promise<string>((resolve, reject) => {
    // Ctrl-C and Ctrl-D both close it.
    lines.once("close", () => reject(cancelled()));
    lines.question(question, resolve);
  }).finally(() => lines.close());
}

export async function askHidden(question: string): Promise<string> {
  // Echo is off before the question shows, so nothing that is typed ahead appears.
  const answer = ask("", new Writable({ write: (_chunk, _encoding, done) => done() }));
  process.stderr.write(question);
  return answer.finally(() => process.stderr.write("\n"));
}

/** A pipeline has nobody to ask, and goes ahead. */
export const willAsk = ({ yes }: { yes?: boolean }): boolean => !yes && process.stdin.isTTY && process.stderr.isTTY;

export async function confirm(flags: { yes?: boolean }, ...lines: string[]): Promise<void> {
  if (!willAsk(flags)) return;
  process.stderr.write(`${lines.map(visible).join("\n")}\n`);
  if (!/^y(es)?$/i.test((await ask("Go ahead? [y/N] ", process.stderr)).trim())) throw cancelled();
}
