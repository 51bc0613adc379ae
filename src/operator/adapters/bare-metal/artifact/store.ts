// An instance's unpacked artifacts, one folder for each digest. Such a folder appears only once it is whole.
import { existsSync, statSync } from "node:fs";
import { mkdir, readdir, rename, rm, utimes } from "node:fs/promises";
import { join } from "node:path";
import type { AdapterContext, Outcome } from "appyard/sdk";
import { RegistryError } from "../../../../oci/registry-client.js";
import { reasonOf } from "../../../../process/fetching.js";
import { ARTIFACTS_FOLDER } from "../runtime.js";
import { download } from "./download.js";
import { ArtifactProblem, Budget } from "./problem.js";
import { unpack } from "./unpack.js";

/** Relative to the instance's folder. */
export const artifactPath = (digest: string): string => join(ARTIFACTS_FOLDER, digest.replace(/\W/g, "-"));

function outcomeOf(error: unknown): Outcome {
  if (error instanceof ArtifactProblem) return { outcome: "give_up", reason: `The artifact ${error.message}.` };
  if (error instanceof RegistryError)
    return { outcome: error.kind === "unavailable" ? "retry" : "give_up", reason: `The registry ${error.message}.` };
  return { outcome: "retry", reason: `The artifact cannot be fetched: ${reasonOf(error).replace(/\.$/, "")}.` };
}

/** Resolves to nothing once the instance's artifact, if it has one, is in place; or to why the deploy cannot go on. */
export async function ensureArtifact(
  context: AdapterContext,
  home: string,
  maxBytes: number,
): Promise<Outcome | undefined> {
  const { instance, signal } = context;
  const source = instance.artifact;
  if (!source || existsSync(join(home, artifactPath(source.digest)))) return undefined;
  const scratch = join(home, ARTIFACTS_FOLDER, "partial");
  const unpacked = join(scratch, "unpacked");
  try {
    await rm(scratch, { recursive: true, force: true });
    await mkdir(unpacked, { recursive: true, mode: 0o700 });
    const parts = await download({ ...context, source, folder: scratch, budget: new Budget(maxBytes) });
    await unpack(parts, unpacked, new Budget(maxBytes), signal);
    await utimes(unpacked, 0, 0);
    await rename(unpacked, join(home, artifactPath(source.digest)));
    return undefined;
  } catch (error) {
    signal.throwIfAborted();
    return outcomeOf(error);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** Keeps the one that runs and the one that last ran before it. Only one that has come up counts as having run. */
export async function keepOnlyArtifacts(home: string, digest: string | undefined): Promise<void> {
  const folder = join(home, ARTIFACTS_FOLDER);
  const own = digest && join(home, artifactPath(digest));
  if (own) await utimes(own, new Date(), new Date());
  const paths = (existsSync(folder) ? await readdir(folder) : []).map((name) => join(folder, name));
  const others = paths.filter((path) => path !== own).sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  for (const path of others.slice(1)) await rm(path, { recursive: true, force: true });
}
