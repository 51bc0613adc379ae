// The operator's memory. Each instance has a folder that its members run in and, outside it, a record of each process.
// The folder is made first and removed last, so the list of folders misses nothing.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { writePrivateFile } from "../../../process/private-file.js";
import { ARTIFACT_LINK, NEEDS_FOLDER, runtimeSchema } from "./runtime.js";

/** All that it takes to start a member, since a suspended one comes back with no work to bring its manifest. */
const specSchema = z.object({
  name: z.string(),
  releaseId: z.string(),
  runtime: runtimeSchema,
  env: z.record(z.string(), z.string()),
  /** Relative to the instance's folder. */
  artifactPath: z.string().optional(),
});

const processSchema = specSchema.extend({
  // As a group's id, 0 and 1 would signal the operator itself and everything that it may signal.
  leader: z.object({ pid: z.int().min(2), birth: z.string() }),
  address: z.object({ host: z.string(), port: z.int() }).nullable(),
  /** The operator stopped it on the way out, and is to start it again. */
  suspended: z.boolean(),
});

/** What outlasts an instance's processes. Ports are by the member's name, so that a replacement has the same URL. */
const keptSchema = z.object({ credentials: z.record(z.string(), z.string()), ports: z.record(z.string(), z.int()) });

export type Spec = z.output<typeof specSchema>;
export type ProcessRecord = z.output<typeof processSchema>;
export type Kept = z.output<typeof keptSchema>;

export interface MemberKey {
  instanceId: string;
  memberId: string;
}

const ID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const KEPT_FILE = "instance.json";

function checked(id: string): string {
  if (!ID.test(id)) throw new Error(`${JSON.stringify(id)} is not an id.`);
  return id;
}

const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder) : []);

function readRecord<T>(schema: z.ZodType<T>, path: string): T | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new Error(`The operator's record ${path} cannot be read. Stop the workload and remove it.`, { cause: error });
  }
}

export class StateFolder {
  readonly #instances: string;
  readonly #records: string;

  constructor(root: string) {
    this.#instances = join(root, "instances");
    this.#records = join(root, "records");
  }

  instanceIds(): string[] {
    return namesIn(this.#instances).filter((name) => ID.test(name));
  }

  membersOf(instanceId: string): MemberKey[] {
    const ids = namesIn(this.#recordsOf(instanceId)).map((name) => name.replace(/\.json$/, ""));
    return ids.filter((id) => ID.test(id)).map((memberId) => ({ instanceId, memberId }));
  }

  folderOf(instanceId: string): string {
    return join(this.#instances, checked(instanceId));
  }

  /** Makes the instance's folder and writes the files into it, each at a stroke. What else is there stays. */
  prepare(instanceId: string, files: Record<string, string> = {}): string {
    const folder = this.folderOf(instanceId);
    for (const path of [folder, this.#recordsOf(instanceId)]) mkdirSync(path, { recursive: true, mode: 0o700 });
    for (const [name, text] of Object.entries(files)) {
      const path = join(folder, name);
      if (lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) rmSync(path, { recursive: true });
      writePrivateFile(path, text, text.startsWith("#!") ? 0o700 : 0o600);
    }
    return folder;
  }

  linkArtifact(instanceId: string, artifactPath: string | undefined): void {
    const link = join(this.folderOf(instanceId), ARTIFACT_LINK);
    if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() && readlinkSync(link) === artifactPath) return;
    rmSync(link, { force: true, recursive: true });
    if (artifactPath) symlinkSync(artifactPath, link);
  }

  /** A member sees the old payload or all of the new. An instance that has no folder yet gets them at its deploy. */
  writeNeeds(instanceId: string, payloads: Record<string, Buffer>): void {
    if (!existsSync(this.folderOf(instanceId))) return;
    const folder = join(this.folderOf(instanceId), NEEDS_FOLDER);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const [name, payload] of Object.entries(payloads)) {
      const path = join(folder, name);
      if (!existsSync(path) || !readFileSync(path).equals(payload)) writePrivateFile(path, payload);
    }
  }

  keepOnlyNeeds(instanceId: string, names: string[]): void {
    const folder = join(this.folderOf(instanceId), NEEDS_FOLDER);
    for (const name of namesIn(folder))
      if (!names.includes(name)) rmSync(join(folder, name), { force: true, recursive: true });
  }

  read(key: MemberKey): ProcessRecord | undefined {
    return readRecord(processSchema, this.#recordOf(key));
  }

  write(key: MemberKey, record: ProcessRecord): void {
    writePrivateFile(this.#recordOf(key), JSON.stringify(record));
  }

  forget(key: MemberKey): void {
    rmSync(this.#recordOf(key), { force: true });
  }

  kept(instanceId: string): Kept {
    return readRecord(keptSchema, join(this.#recordsOf(instanceId), KEPT_FILE)) ?? { credentials: {}, ports: {} };
  }

  keep(instanceId: string, more: Partial<Kept>): void {
    const { credentials, ports } = this.kept(instanceId);
    const kept = { credentials: { ...credentials, ...more.credentials }, ports: { ...ports, ...more.ports } };
    writePrivateFile(join(this.#recordsOf(instanceId), KEPT_FILE), JSON.stringify(kept));
  }

  async remove(instanceId: string): Promise<void> {
    for (const folder of [this.#recordsOf(instanceId), this.folderOf(instanceId)])
      await rm(folder, { force: true, recursive: true });
  }

  #recordsOf(instanceId: string): string {
    return join(this.#records, checked(instanceId));
  }

  #recordOf({ instanceId, memberId }: MemberKey): string {
    return join(this.#recordsOf(instanceId), `${checked(memberId)}.json`);
  }
}
