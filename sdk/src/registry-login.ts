import { withTimeout } from "./core/abort.js";
import type { RegistryAccess } from "./generated/schemas.js";

export interface RegistryLogin {
  /** The registry's, with its scheme. */
  url: string;
  username: string;
  password: string;
}

const VAULT_TIMEOUT_MS = 30_000;

/** The user name and password of a publish intent or a pull credential. One that Vault has wrapped opens only once. */
export async function registryLogin(
  { registry_url: url, credential }: Pick<RegistryAccess, "registry_url" | "credential">,
  options: { signal?: AbortSignal } = {},
): Promise<RegistryLogin> {
  if (credential.type === "password") return { url, username: credential.username, password: credential.password };
  return withTimeout(options.signal, VAULT_TIMEOUT_MS, async (signal) => {
    const headers = { "X-Vault-Token": credential.wrapping_token };
    const response = await fetch(`${credential.vault_url}/v1/sys/wrapping/unwrap`, {
      method: "POST",
      headers,
      signal,
    }).catch((cause: unknown) =>
      Promise.reject(new Error("Vault cannot be reached to unwrap the credential.", { cause })),
    );
    const text = await response.text();
    if (!response.ok)
      throw new Error(
        `Vault did not unwrap the credential (status ${response.status}). It may have expired or been used.`,
      );
    const { username, password } = (JSON.parse(text) as { data: { data: RegistryLogin } }).data.data;
    return { url, username, password };
  });
}
