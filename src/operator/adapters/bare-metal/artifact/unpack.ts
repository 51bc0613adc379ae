// Lays an artifact's parts out in one folder. Every archive is read through and judged before any is extracted.
import { createReadStream } from "node:fs";
import { mkdir, open, rename } from "node:fs/promises";
import { dirname, join, posix } from "node:path";
import { extract, Parser, type ReadEntry } from "tar";
import type { Part } from "./download.js";
import { ArtifactProblem, type Budget } from "./problem.js";

const MAX_ENTRIES = 100_000;
const MAX_DEPTH = 64;
/** What a file system spends on any entry, however small. */
const ENTRY_BYTES = 512;
const FILES = ["File", "OldFile", "ContiguousFile"];

const quoted = (path: string): string => JSON.stringify(path.slice(0, 200));

/** The steps of a path that stays inside the folder. */
export function stepsOf(path: string): string[] {
  const steps = path.split("/").filter((step) => step !== "" && step !== ".");
  if (posix.isAbsolute(path) || steps.includes("..") || /[\\\0]/.test(path))
    throw new ArtifactProblem(`has the path ${quoted(path)}, which leaves its folder`);
  if (steps.length > MAX_DEPTH) throw new ArtifactProblem(`has a path more than ${MAX_DEPTH} folders deep`);
  return steps;
}

/** Only leading `..` are allowed, since after a step that is itself a link they could lead anywhere. */
export function staysInside(steps: string[], target: string): boolean {
  const [, up = "", rest = ""] = /^((?:\.\.(?:\/|$))*)(.*)$/s.exec(target.replace(/^(\.\/)+/, "")) ?? [];
  return !posix.isAbsolute(rest) && !rest.split("/").includes("..") && Math.ceil(up.length / 3) < steps.length;
}

/** Remembers what each path is, over all the parts. */
class Layout {
  readonly #types = new Map<string, string>();
  #entries = 0;

  constructor(private readonly budget: Budget) {}

  add({ path, type, size, linkpath = "" }: Pick<ReadEntry, "path" | "type" | "size" | "linkpath">): void {
    if (++this.#entries > MAX_ENTRIES) throw new ArtifactProblem(`has more than ${MAX_ENTRIES} entries`);
    this.budget.spend(size + ENTRY_BYTES);
    const steps = stepsOf(path);
    const kind = FILES.includes(type) || type === "Link" ? "File" : type;
    if (!["File", "Directory", "SymbolicLink"].includes(kind))
      throw new ArtifactProblem(`has ${quoted(path)}, which is not a file, a folder or a link`);
    const leadsOut =
      (type === "SymbolicLink" && !staysInside(steps, linkpath)) ||
      (type === "Link" && this.#types.get(stepsOf(linkpath).join("/")) !== "File");
    if (leadsOut) throw new ArtifactProblem(`has the link ${quoted(path)}, which leads out of its folder`);
    for (let depth = 0; depth <= steps.length; depth++) {
      const [at, wanted] = [steps.slice(0, depth).join("/"), depth < steps.length || depth === 0 ? "Directory" : kind];
      if ((this.#types.get(at) ?? wanted) !== wanted || (steps.length === 0 && kind !== wanted))
        throw new ArtifactProblem(`has ${quoted(at)} as two kinds of thing`);
      this.#types.set(at, wanted);
    }
  }
}

async function judge(file: string, layout: Layout, signal: AbortSignal): Promise<void> {
  let problem: unknown;
  const parser = new Parser({ strict: true })
    .on(
      "error",
      (error: Error) => (problem ??= new ArtifactProblem(`is not a tar archive that can be read (${error.message})`)),
    )
    .on("entry", (entry: ReadEntry) => {
      try {
        layout.add(entry);
      } catch (error) {
        problem ??= error;
      }
      entry.resume();
    });
  // A small piece at a time, since each may grow a thousandfold.
  for await (const chunk of createReadStream(file, { highWaterMark: 16 * 1024, signal })) {
    parser.write(chunk as Buffer);
    if (problem) break;
  }
  if (!problem) await new Promise((ended) => parser.on("end", ended).on("error", ended).end());
  if (problem) throw problem as Error;
}

async function looksLikeArchive(file: string): Promise<boolean> {
  const handle = await open(file);
  const { buffer } = await handle.read(Buffer.alloc(262)).finally(() => handle.close());
  return buffer.readUInt16BE() === 0x1f8b || buffer.toString("latin1", 257) === "ustar";
}

/** Whatever an archive says, what it holds is the operator's user's alone, and nothing is setuid. */
function makePrivate(entry: ReadEntry): void {
  entry.mode = entry.type === "Directory" ? 0o700 : ((entry.mode ?? 0) & 0o100) | 0o600;
}

export async function unpack(parts: Part[], folder: string, budget: Budget, signal: AbortSignal): Promise<void> {
  const layout = new Layout(budget);
  for (const part of parts) {
    part.isArchive ??= await looksLikeArchive(part.file);
    if (part.isArchive) await judge(part.file, layout, signal);
    else layout.add({ path: part.name, type: "File", size: 0 });
  }
  for (const { file, name, isArchive } of parts) {
    signal.throwIfAborted();
    if (isArchive) await extract({ file, cwd: folder, strict: true, preserveOwner: false, onReadEntry: makePrivate });
    else
      await mkdir(dirname(join(folder, name)), { recursive: true, mode: 0o700 }).then(() =>
        rename(file, join(folder, name)),
      );
  }
}
