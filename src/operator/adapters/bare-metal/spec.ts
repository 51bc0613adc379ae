// What a member's process is started with.
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { type DeployContext, type Member, memberEnvironment, memberName, runtimeOf } from "appyard/sdk";
import { hasNeeds } from "../needs.js";
import { artifactPath } from "./artifact/store.js";
import { ARTIFACT_LINK, GATES_FILE, NEEDS_FOLDER, type Runtime, runtimeSchema } from "./runtime.js";
import type { Spec, StateFolder } from "./state-folder.js";

/** For a manifest that `checkRuntime` has passed. */
export const runtimeFor = ({ manifest }: DeployContext, { component_key }: Member): Runtime =>
  runtimeSchema.parse(runtimeOf(manifest, component_key));

/** Each is made when it is first asked for, and is the same for every member from then on. */
export function credentialsOf(state: StateFolder, instanceId: string, names: string[]): Record<string, string> {
  const { credentials } = state.kept(instanceId);
  const valueOf = (name: string) =>
    (Object.hasOwn(credentials, name) && credentials[name]) || randomBytes(24).toString("base64url");
  const wanted = Object.fromEntries(names.map((name) => [name, valueOf(name)]));
  if (names.some((name) => !Object.hasOwn(credentials, name))) state.keep(instanceId, { credentials: wanted });
  return wanted;
}

export function specOf(state: StateFolder, context: DeployContext, member: Member): Spec {
  const { instance } = context;
  const runtime = runtimeFor(context, member);
  const inFolder = (name: string) => join(state.folderOf(instance.id), name);
  const credentials = credentialsOf(state, instance.id, runtime.credentials);
  const env = {
    ...memberEnvironment(instance, member),
    ...(instance.gates.length > 0 && { APPYARD_GATES_FILE: inFolder(GATES_FILE) }),
    ...(instance.artifact && { APPYARD_ARTIFACT_DIR: inFolder(ARTIFACT_LINK) }),
    ...(hasNeeds(instance) && { APPYARD_NEEDS_DIR: inFolder(NEEDS_FOLDER) }),
    ...(runtime.credentials.length > 0 && { APPYARD_CREDENTIALS: JSON.stringify(credentials) }),
  };
  const artifact = instance.artifact ? artifactPath(instance.artifact.digest) : undefined;
  return { name: memberName(member), releaseId: instance.release_id, runtime, env, artifactPath: artifact };
}
