// Fetches an artifact's parts into files, each checked against its digest and its size before anything reads it.
import { createHash } from "node:crypto";
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { AdapterContext, ArtifactSource } from "appyard/sdk";
import { parseRepository } from "../../../../oci/names.js";
import { type Descriptor, RegistryClient } from "../../../../oci/registry-client.js";
import { ArtifactProblem, type Budget } from "./problem.js";

export interface Part {
  file: string;
  /** What to call it, unless it is an archive. */
  name: string;
  /** Undefined when only its bytes can tell. */
  isArchive: boolean | undefined;
}

export interface Download extends Pick<AdapterContext, "signal" | "registryLogin"> {
  source: ArtifactSource;
  folder: string;
  budget: Budget;
}

const MAX_REDIRECTS = 5;
const MAX_LAYERS = 1_000;
const OCI_ARCHITECTURES: Partial<Record<string, string>> = { x64: "amd64", ia32: "386" };

async function save(response: Response, file: string, { digest, size }: Pick<Descriptor, "digest" | "size">) {
  const hash = createHash("sha256");
  let received = 0;
  async function* checked() {
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      if ((received += chunk.length) > size)
        throw new ArtifactProblem(`has more than the ${size} bytes that it should`);
      hash.update(chunk);
      yield chunk;
    }
  }
  await pipeline(checked, createWriteStream(file, { mode: 0o700 }));
  // What was received stays unsaid, since the tenant may have no right to read that URL.
  if (`sha256:${hash.digest("hex")}` !== digest) throw new ArtifactProblem(`does not match its digest ${digest}`);
}

/** Policy allowed this host and no other, so a redirect must stay on it. */
async function fetchBlob(url: URL, signal: AbortSignal, redirects = 0): Promise<Response> {
  // Otherwise fetch would undo a gzip that the digest is of.
  const response = await fetch(url, { signal, redirect: "manual", headers: { "accept-encoding": "identity" } });
  if (response.ok) return response;
  await response.body?.cancel();
  const { status } = response;
  if (status >= 500 || status === 429 || status === 408) throw new Error(`its server answered with status ${status}`);
  const next = status < 400 ? URL.parse(response.headers.get("location") ?? "", url.href) : null;
  if (!next) throw new ArtifactProblem(`cannot be fetched: its server answered with status ${status}`);
  if (next.origin !== url.origin) throw new ArtifactProblem(`redirects to ${next.origin}. Register its URL there`);
  if (redirects === MAX_REDIRECTS) throw new ArtifactProblem(`redirects more than ${MAX_REDIRECTS} times`);
  return fetchBlob(next, signal, redirects + 1);
}

async function downloadBlob({ source: { uri, digest, size_bytes: size = 0 }, folder, budget, signal }: Download) {
  budget.spend(size);
  const url = new URL(uri);
  const file = join(folder, "0");
  await save(await fetchBlob(url, signal), file, { digest, size });
  return [{ file, name: url.pathname.split("/").at(-1) || "blob", isArchive: undefined }];
}

async function layersOf(registry: RegistryClient, digest: string): Promise<Descriptor[]> {
  const { manifests, layers } = await registry.manifest(digest);
  if (!manifests) return layers ?? [];
  const architecture = OCI_ARCHITECTURES[process.arch] ?? process.arch;
  const own = manifests.find(
    ({ platform }) => platform?.os === process.platform && platform.architecture === architecture,
  );
  if (!own) throw new ArtifactProblem(`is an index with nothing for ${process.platform}/${architecture}`);
  return (await registry.manifest(own.digest)).layers ?? [];
}

async function downloadOci({ source, folder, budget, signal, registryLogin }: Download): Promise<Part[]> {
  const repository = parseRepository(source.uri);
  if (!repository) throw new ArtifactProblem("names no repository");
  const auth = await registryLogin();
  const url = auth?.url ?? `https://${repository.host.replace(/^docker\.io$/, "registry-1.docker.io")}`;
  const registry = new RegistryClient({ url, repository: repository.name, auth, signal });
  const layers = await layersOf(registry, source.digest);
  if (layers.length === 0 || layers.length > MAX_LAYERS)
    throw new ArtifactProblem(`must have 1 to ${MAX_LAYERS} layers`);
  for (const { size } of layers) budget.spend(size);
  const parts = [];
  for (const [index, layer] of layers.entries()) {
    const file = join(folder, String(index));
    await save(await registry.blob(layer.digest), file, layer);
    // oras gives every file a tar's media type, and marks only the folders that it packed itself.
    const name = layer.annotations?.["org.opencontainers.image.title"] ?? "";
    const isFolder = layer.annotations?.["io.deis.oras.content.unpack"] === "true";
    parts.push({ file, name, isArchive: isFolder || /^$|\.(tar|tar\.gz|tgz)$/i.test(name) });
  }
  return parts;
}

export const download = (what: Download): Promise<Part[]> =>
  what.source.artifact_kind === "blob" ? downloadBlob(what) : downloadOci(what);
