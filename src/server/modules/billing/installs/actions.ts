// A tenant's install, activation and uninstall, and its settings.
import { ApiError } from "../../../contract/api-error.js";
import { checkPrecondition } from "../../../contract/etags.js";
import type { Schemas } from "../../../contract/index.js";
import { checkJsonSize } from "../../../contract/json-size.js";
import { exactJson } from "../../../db/index.js";
import type { ProjectScope } from "../../identity/access/index.js";
import { askCentral, forwardingFor } from "../central/index.js";
import { lockSubject, PaymentMethodRequired } from "../plans/index.js";
import { complete } from "./changes.js";
import { checkAction } from "./checks.js";
import { type Action, callbackUrl, type Installation, type Installs, type Subject } from "./model.js";
import { answerTo, dropNonce, issueNonce } from "./nonces.js";
import { beginPendingActivation } from "./pending-activations.js";
import type { Answer } from "./sequences.js";
import { getInstallation, installationView, recordStep } from "./store.js";

export type ActionOutcome = Schemas["CheckoutRedirect"] | { row: Installation | null };

/** `baseUrl` gives this server's address, for the way back from Stripe. */
type Request = Schemas["PlanChoice"] & { baseUrl?: () => string };

async function finish(subject: ProjectScope & Subject, action: Action, answer?: Answer): Promise<ActionOutcome> {
  const row = await subject.db.transaction(async (tx) => {
    await lockSubject(tx.prisma, subject);
    return complete(tx, subject, action, answer);
  });
  if ({ install: row, activate: row?.activated_at, uninstall: !row }[action]) return { row };
  throw new ApiError(
    "invalid_state",
    `A later change at central overtook this ${action}. Look at the app, and ask again if need be.`,
  );
}

async function throughCentral(
  { config }: Installs,
  scope: ProjectScope,
  slug: string,
  action: Action,
): Promise<ActionOutcome> {
  const forwarding = forwardingFor(scope, config.centralUrls);
  // It is stored first, because central's notification may come before its answer does.
  const nonce = await issueNonce(scope, slug, action, config.nonceTtlSeconds);
  const state = nonce.nonce;
  let awaitsBrowser = false;
  try {
    const answer = await askCentral(scope, forwarding, {
      action,
      slug,
      callbackUrl: callbackUrl(config.publicUrl as string, { ...scope, slug }, action, state),
      timeoutSeconds: config.centralTimeoutSeconds,
    });
    if ("sequence" in answer)
      return await finish({ ...scope, slug, byCentral: true }, action, answerTo(nonce, answer.sequence));
    await scope.db.transaction((tx) => recordStep(tx, { ...scope, slug }, "checkout_started", action));
    awaitsBrowser = true;
    return answer;
  } finally {
    if (!awaitsBrowser) await dropNonce(scope.db.prisma, state);
  }
}

/** The want of a payment method is the last thing refused, so nobody saves one for a plan that they cannot have. */
async function throughPlan(
  { collector }: Installs,
  subject: ProjectScope & Subject,
  action: Action,
  baseUrl: Request["baseUrl"],
): Promise<ActionOutcome> {
  try {
    return await finish({ ...subject, collector }, action);
  } catch (error) {
    // Behind an API key there may be no browser to send.
    if (!(error instanceof PaymentMethodRequired && subject.jwt && baseUrl)) throw error;
    return beginPendingActivation(collector, subject, error.plan, baseUrl());
  }
}

export async function requestAction(
  installs: Installs,
  scope: ProjectScope,
  slug: string,
  action: Action,
  { plan, baseUrl }: Request = {},
): Promise<ActionOutcome> {
  const { app, row } = await checkAction(scope, slug, action);
  if (row?.suspended_by.includes("platform")) {
    throw new ApiError(
      "app_suspended",
      `The platform has suspended ${slug} here, so only a platform admin can ${action} it.`,
    );
  }
  // What was activated before the app had plans ends as it began.
  const isPlanned = row?.activated_at ? row.billed_by === "plan" : app.has_plans;
  if (isPlanned || plan !== undefined)
    return throughPlan(installs, { ...scope, slug, plan, isPlanned }, action, baseUrl);
  if (action === "activate" && row?.activated_at) return { row };
  if (installs.config.centralUrls.length > 0) return throughCentral(installs, scope, slug, action);
  if (!app.requires_activation) return finish({ ...scope, slug }, action);
  const message = `${slug} is a paid app, and this server has no billing service. Ask a platform admin to ${action} it.`;
  throw new ApiError("central_not_configured", message);
}

export function updateSettings(scope: ProjectScope, slug: string, settings: object): Promise<Installation> {
  checkJsonSize("settings", settings);
  const subject = { ...scope, slug };
  return scope.db.transaction(async (tx) => {
    await lockSubject(tx.prisma, subject);
    const current = await getInstallation(tx.prisma, subject);
    checkPrecondition(scope, "Installation", installationView(current));
    await recordStep(tx, subject, "settings_updated");
    return tx.prisma.installation.update({ where: { id: current.id }, data: { settings: exactJson(settings) } });
  });
}
