// `login` and `whoami`. A credential is stored only once the server has taken it.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Appyard, type Me } from "appyard/sdk";
import { isLoopback } from "../../../formats/url.js";
import { DEFAULT_DATA_DIR, type DevFile } from "../../../dev/dev-file.js";
import { integerOf } from "../api/flag-values.js";
import { readText } from "../documents/read-text.js";
import { Failure, usageError } from "../failure.js";
import type { CommonFlags } from "../options.js";
import { printOne } from "../output/print.js";
import { note } from "../output/streams.js";
import { Places } from "../places.js";
import { askHidden } from "../prompt.js";
import { openSession } from "../session.js";
import { chosenContext, type Config, type Context, type Credential, readConfig, updateConfig } from "./config-file.js";
import { checkContextName } from "./contexts.js";
import { checkedToken, serverUrl } from "./target.js";

export interface LoginFlags extends CommonFlags {
  withToken?: boolean;
  dev?: string;
  dataDir?: string;
  browser: boolean;
  callbackPort?: string;
}
type SignedIn = Context & { credential: Credential };

const nameOf = ({ user, service_account }: Me): string =>
  user?.display_name ?? user?.email ?? user?.id ?? service_account?.display_name ?? "a fleet operator";

const warnOf = (flags: CommonFlags, { warnings = [] }: Me): void =>
  warnings.forEach((warning) => note(flags, `Warning: ${warning}`));

async function fromDevFile(role: string, folder = process.env.APPYARD_DATA_DIR || DEFAULT_DATA_DIR): Promise<SignedIn> {
  const file = join(folder, "dev.json");
  if (!existsSync(file))
    throw new Failure("unreachable", `There is no ${file}. Start \`appyard dev\` here first, or give its --data-dir.`);
  const dev = JSON.parse(await readText(file)) as DevFile;
  const token = new Map(Object.entries(dev.tokens)).get(role);
  if (!token) throw usageError(`--dev must be one of ${Object.keys(dev.tokens).join(", ")}.`);
  const url = serverUrl(dev.url, `The url in ${file}`);
  return {
    url,
    project: ["outsider", "newcomer"].includes(role) ? undefined : dev.project.id,
    credential: { url, token },
  };
}

async function fromServer(url: string, flags: LoginFlags): Promise<SignedIn> {
  if (url.startsWith("http:") && !isLoopback(new URL(url).hostname))
    note(flags, `Warning: ${url} has no TLS, so the token can be read on the way.`);
  const { oidc } = flags.withToken ? { oidc: null } : await new Appyard({ url }).signInOptions();
  if (oidc) {
    const port = integerOf(flags.callbackPort ?? String(oidc.callback_port ?? 0), "--callback-port", 0);
    return {
      url,
      credential: await (await import("./oidc-login.js")).signInWithBrowser(url, oidc, { ...flags, port }),
    };
  }
  const typed = process.stdin.isTTY ? await askHidden(`API key for ${url}: `) : await readText("-");
  return { url, credential: { url, token: checkedToken(typed, "The input") } };
}

function urlToSignIn(config: Config, argument: string | undefined, flags: LoginFlags): string {
  const ofContext = (name?: string) => config.contexts.get(name ?? "")?.url;
  const url =
    argument ?? flags.url ?? ofContext(flags.context) ?? (process.env.APPYARD_URL || ofContext(chosenContext(config)));
  if (url === undefined) throw usageError("Which server? Run `appyard login URL`, or `appyard login --dev`.");
  return serverUrl(url, "The URL");
}

/** The context that already has this server, the current one first, or else a new one named after it. */
function contextFor(config: Config, url: string): string {
  const names = [chosenContext(config) ?? "", ...config.contexts.keys()];
  return names.find((name) => config.contexts.get(name)?.url === url) ?? url.replace(/^https?:\/\//, "");
}

export async function login(argument: string | undefined, flags: LoginFlags): Promise<void> {
  if (flags.context !== undefined) checkContextName(flags.context);
  if (flags.dev !== undefined && argument !== undefined) throw usageError("--dev takes its URL from dev.json.");
  const before = readConfig();
  const signedIn = await (flags.dev === undefined
    ? fromServer(urlToSignIn(before, argument, flags), flags)
    : fromDevFile(flags.dev, flags.dataDir));
  const { url, credential } = signedIn;
  const client = new Appyard({ url, token: credential.token });
  const me = await client.me();
  warnOf(flags, me);
  const { org, project } = flags;
  const places = new Places(client, [{ org, project }]);
  if (project !== undefined) await places.projectId();
  else if (org !== undefined && !me.service_account && !me.confined_project_id) await places.orgId();

  const name = flags.context ?? (flags.dev === undefined ? contextFor(before, url) : "dev");
  await updateConfig((config) => {
    const earlier = config.contexts.get(name);
    config.contexts.set(name, {
      ...(earlier?.url === url && earlier),
      ...signedIn,
      ...((org ?? project) && { org, project }),
    });
    config.current_context = name;
  });
  if (flags.json) printOne(flags, { url, context: name, ...me });
  else note(flags, `Signed in to ${url} as ${nameOf(me)}. The current context is ${name}.`);
  if (process.env.APPYARD_TOKEN || process.env.APPYARD_TOKEN_FILE)
    note(flags, "Warning: APPYARD_TOKEN or APPYARD_TOKEN_FILE is set, and is used in place of this sign-in.");
}

export async function whoami(flags: CommonFlags): Promise<void> {
  const { client, url, target, places } = await openSession(flags);
  const me = await client.me();
  warnOf(flags, me);
  const where = { url, context: target.context ?? null };
  const who = { name: nameOf(me), id: me.user?.id ?? me.service_account?.id ?? null };
  const project = target.defaults.find((named) => named.project)?.project;
  if (flags.json) return printOne(flags, { ...who, ...where, ...me });

  const nameOfPlace = (id: string) => places.nameOf(id);
  const shown = { ...who, ...where, project: project ? await nameOfPlace(project) : null };
  const scopes = me.service_account && { scopes: me.service_account.scopes };
  if (flags.field !== undefined) return printOne(flags, { ...shown, ...scopes, ...me });

  const roles = await Promise.all(
    me.roles.map(async ({ role, org_id, project_id }) => {
      const slugs = await Promise.all([org_id ?? [], project_id ?? []].flat().map(nameOfPlace));
      return slugs.length > 0 ? `${role} in ${slugs.join("/")}` : role;
    }),
  );
  printOne(flags, { ...shown, ...(scopes ?? { roles }) });
}
