// A tenant's install, activation and uninstall, and its settings.
import { ApiError } from "../../contract/api-error.js";
import type { Schemas } from "../../contract/index.js";
import { exactJson } from "../../db/index.js";
import type { ProjectScope } from "../access/index.js";
import { askCentral, forwardingFor } from "../central/index.js";
import { checkJsonSize } from "../instances/index.js";
import { complete } from "./changes.js";
import { checkAction } from "./checks.js";
import type { Action, Installation, Installs } from "./model.js";
import { dropNonce, issueNonce } from "./nonces.js";
import { getInstallation, lockSubject, recordStep } from "./store.js";

export type ActionOutcome = Schemas["CheckoutRedirect"] | { row: Installation | null };

function finish(scope: ProjectScope, slug: string, action: Action, sequence?: number): Promise<ActionOutcome> {
  const subject = { ...scope, slug };
  return scope.db.transaction(async (tx) => {
    await lockSubject(tx.prisma, subject);
    return { row: await complete(tx, subject, action, sequence) };
  });
}

async function throughCentral(
  { config }: Installs,
  scope: ProjectScope,
  slug: string,
  action: Action,
): Promise<ActionOutcome> {
  const forwarding = forwardingFor(scope, config.centralUrls);
  // It is stored first, because central's notification may come before its answer does.
  const state = await issueNonce(scope, slug, action, config.nonceTtlSeconds);
  let awaitsBrowser = false;
  try {
    const callbackUrl = `${config.publicUrl}/api/projects/${scope.projectId}/apps/${slug}/callback?action=${action}&state=${state}`;
    const answer = await askCentral(scope, forwarding, {
      action,
      slug,
      callbackUrl,
      timeoutSeconds: config.centralTimeoutSeconds,
    });
    if ("sequence" in answer) return await finish(scope, slug, action, answer.sequence);
    await scope.db.transaction((tx) => recordStep(tx, { ...scope, slug }, "checkout_started", action));
    awaitsBrowser = true;
    return answer;
  } finally {
    if (!awaitsBrowser) await dropNonce(scope.db.prisma, state);
  }
}

export async function requestAction(
  installs: Installs,
  scope: ProjectScope,
  slug: string,
  action: Action,
): Promise<ActionOutcome> {
  const { app, row } = await checkAction(scope, slug, action);
  if (action === "activate" && row?.activated_at) return { row };
  if (installs.config.centralUrls.length > 0) return throughCentral(installs, scope, slug, action);
  if (!app.requires_activation) return finish(scope, slug, action);
  const message = `${slug} is a paid app, and this server has no billing service. Ask a platform admin to ${action} it.`;
  throw new ApiError("central_not_configured", message);
}

export function updateSettings(scope: ProjectScope, slug: string, settings: object): Promise<Installation> {
  checkJsonSize("settings", settings);
  const subject = { ...scope, slug };
  return scope.db.transaction(async (tx) => {
    await lockSubject(tx.prisma, subject);
    const { id } = await getInstallation(tx.prisma, subject);
    await recordStep(tx, subject, "settings_updated");
    return tx.prisma.installation.update({ where: { id }, data: { settings: exactJson(settings) } });
  });
}
