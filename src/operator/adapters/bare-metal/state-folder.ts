// The operator's memory. Each instance has a folder to run in and, outside it, a record of its process. The folder
// is made first and removed last, so the list of folders misses nothing.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { z } from "zod";
import { writePrivateFile } from "../../../process/private-file.js";
import { artifactPath } from "./artifact/store.js";
import { ARTIFACT_LINK, NEEDS_FOLDER, runtimeSchema } from "./runtime.js";

const workloadSchema = z.object({
  // As a group's id, 0 and 1 would signal the operator itself and everything that it may signal.
  leader: z.object({ pid: z.int().min(2), birth: z.string() }),
  address: z.object({ host: z.string(), port: z.int() }).nullable(),
  /** Kept because a manifest comes only with work, and a suspended workload comes back without any. */
  runtime: runtimeSchema,
  /** As JSON. Kept for the same reason, since only work comes with its write-only parts. */
  config: z.string(),
  version: z.string(),
  digest: z.string().optional(),
  credentials: z.record(z.string(), z.string()),
  /** The operator stopped it on the way out, and is to start it again. */
  suspended: z.boolean(),
});

export type Workload = z.output<typeof workloadSchema>;
/** What an upgrade changes. */
export type Spec = Pick<Workload, "runtime" | "config" | "version" | "digest">;

const INSTANCE_ID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

function checked(instanceId: string): string {
  if (!INSTANCE_ID.test(instanceId)) throw new Error(`${JSON.stringify(instanceId)} is not an instance id.`);
  return instanceId;
}

export class StateFolder {
  readonly #instances: string;
  readonly #records: string;

  constructor(root: string) {
    this.#instances = join(root, "instances");
    this.#records = join(root, "records");
  }

  instanceIds(): string[] {
    return existsSync(this.#instances) ? readdirSync(this.#instances).filter((name) => INSTANCE_ID.test(name)) : [];
  }

  folderOf(instanceId: string): string {
    return join(this.#instances, checked(instanceId));
  }

  /** Makes the instance's folder and writes the files into it. What else is there stays. */
  prepare(instanceId: string, files: Record<string, string>): string {
    const folder = this.folderOf(instanceId);
    for (const path of [folder, this.#records]) mkdirSync(path, { recursive: true, mode: 0o700 });
    for (const [name, text] of Object.entries(files)) {
      // An earlier run may have left a link or a read-only file under this name.
      rmSync(join(folder, name), { force: true, recursive: true });
      writeFileSync(join(folder, name), text, { mode: text.startsWith("#!") ? 0o700 : 0o600 });
    }
    return folder;
  }

  linkArtifact(instanceId: string, digest: string | undefined): void {
    const link = join(this.folderOf(instanceId), ARTIFACT_LINK);
    rmSync(link, { force: true, recursive: true });
    if (digest) symlinkSync(artifactPath(digest), link);
  }

  keepOnlyNeeds(instanceId: string, names: string[]): void {
    const folder = join(this.folderOf(instanceId), NEEDS_FOLDER);
    for (const name of existsSync(folder) ? readdirSync(folder) : [])
      if (!names.includes(name)) rmSync(join(folder, name), { force: true, recursive: true });
  }

  /** The workload sees the old payload or all of the new. An instance that has no folder yet gets it at its deploy. */
  writeNeed(instanceId: string, name: string, payload: Buffer): void {
    const path = join(this.folderOf(instanceId), NEEDS_FOLDER, name);
    if (!existsSync(this.folderOf(instanceId)) || (existsSync(path) && readFileSync(path).equals(payload))) return;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writePrivateFile(path, payload);
  }

  read(instanceId: string): Workload | undefined {
    const path = this.#recordOf(instanceId);
    try {
      return workloadSchema.parse(JSON.parse(readFileSync(path, "utf8")));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw new Error(`The operator's record ${path} cannot be read. Stop the workload and remove it.`, {
        cause: error,
      });
    }
  }

  write(instanceId: string, workload: Workload): void {
    writePrivateFile(this.#recordOf(instanceId), JSON.stringify(workload));
  }

  async remove(instanceId: string): Promise<void> {
    await rm(this.#recordOf(instanceId), { force: true });
    await rm(this.folderOf(instanceId), { force: true, recursive: true });
  }

  #recordOf(instanceId: string): string {
    return join(this.#records, `${checked(instanceId)}.json`);
  }
}
