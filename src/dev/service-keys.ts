import { Appyard, AppyardError, type ProjectClient, type ServiceAccountCreate } from "appyard/sdk";
import type { DevState } from "./dev-state.js";

async function works(url: string, token: string): Promise<boolean> {
  try {
    await new Appyard({ url, token }).me();
    return true;
  } catch (error) {
    if (error instanceof AppyardError && error.status === 401) return false;
    throw error;
  }
}

/** The key of a named service account. An operator must keep its account, since its instances are tied to it. */
export async function ensureServiceKey(
  url: string,
  state: DevState,
  project: ProjectClient,
  wanted: ServiceAccountCreate,
): Promise<string> {
  const name = `${project.id} ${wanted.display_name}`;
  const kept = state.data.keys[name];
  if (kept && (await works(url, kept))) return kept;

  const accounts = await project.serviceAccounts.list().toArray();
  const account =
    accounts.find(({ display_name, revoked_at }) => display_name === wanted.display_name && !revoked_at) ??
    (await project.serviceAccounts.create(wanted));
  const { token } = await project.serviceAccounts.createKey(account.id, { display_name: "appyard dev" });
  state.data.keys[name] = token;
  state.save();
  return token;
}
