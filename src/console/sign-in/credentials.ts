// What the user signed in with. It is in storage so that it survives a reload and the trip through checkout.
import { SERVER_URL } from "../state/address.js";
import { Store } from "../state/store.js";

export interface Credentials {
  kind: "oidc" | "key" | "demo";
  token: string;
  refreshToken?: string;
  /** In milliseconds since the epoch. */
  expiresAt?: number;
}

const KEY = `appyard-credentials:${SERVER_URL}`;

export function readCredentials(): Credentials | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY) ?? "null") as Credentials) ?? undefined;
  } catch {
    return undefined;
  }
}

/** `ended` is set when it was the server or the provider that signed the user out. */
export const signIn = new Store<{ active: boolean; ended?: boolean }>({ active: readCredentials() !== undefined });

/** An API key may never expire, so it goes with its tab. The other kinds are shared by all tabs. */
export function saveCredentials(credentials: Credentials): void {
  (credentials.kind === "key" ? sessionStorage : localStorage).setItem(KEY, JSON.stringify(credentials));
  if (!signIn.value.active) signIn.set({ active: true });
}

export function signOut({ ended = false } = {}): void {
  if (!signIn.value.active) return;
  for (const storage of [sessionStorage, localStorage]) storage.removeItem(KEY);
  signIn.set({ active: false, ended });
}

addEventListener("storage", () => {
  const active = readCredentials() !== undefined;
  if (active !== signIn.value.active) signIn.set({ active });
});
