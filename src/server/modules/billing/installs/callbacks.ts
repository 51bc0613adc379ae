// The end of a checkout, as the browser tells it. A callback that is refused leaves its nonce good.
import { isAction } from "../../../../central/protocol.js";
import { ApiError } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { readProof } from "../central/index.js";
import { lockSubject } from "../plans/index.js";
import { complete } from "./changes.js";
import { type Installs, refused } from "./model.js";
import { answerTo, requesterOf, dropNonce, findNonce } from "./nonces.js";
import { findPendingActivation, returnToPendingActivation } from "./pending-activations.js";
import { lastSequence } from "./sequences.js";
import { recordStep } from "./store.js";

type Callback = Schemas["CheckoutCallback"];
type Outcome = Pick<Callback, "action" | "status">;
type Place = { projectId: string; slug: string };

const spent = (): ApiError =>
  refused("This checkout was finished earlier, has expired, or was overtaken by a later change.");

/** Central appends to a URL that has `action` and `state` already, so a parameter may come twice. */
export function callbackOf(query: QueryOf<"returnFromCheckout">): Callback {
  const [action, status, state, proof] = (["action", "status", "state", "proof"] as const).map((name) => {
    const [value, other] = new Set(query[name]);
    if (other !== undefined) throw refused(`The address gives two different values of ${name}.`);
    return value;
  });
  if (!isAction(action)) throw refused("The address needs an action of install, activate or uninstall.");
  if (status !== "success" && status !== "cancelled")
    throw refused("The address needs a status of success or cancelled.");
  if (!state) throw refused("The address has no state.");
  return { action, status, state, proof };
}

/** Returns the proof's sequence, if there is one. */
async function checkProof(
  { config, verifySigned }: Installs,
  { action, status, state, proof }: Callback,
): Promise<number | undefined> {
  if (proof === undefined) {
    if (config.centralProof === "required")
      throw refused("The result of the checkout has no proof from the billing service.");
    return undefined;
  }
  const claims = await readProof(verifySigned, proof).catch((error: unknown) => {
    if (!(error instanceof ApiError) || error.status !== 401) throw error;
    throw refused(`The proof from the billing service was not accepted. ${error.message}`);
  });
  if (claims.nonce !== state || claims.action !== action || claims.status !== status)
    throw refused("The proof from the billing service is of another checkout, or another result.");
  return claims.sequence;
}

/** Returns how the checkout ended. That is a success if central has said so already, whatever the browser says now. */
export async function completeCheckout(
  installs: Installs,
  operation: string,
  place: Place,
  callback: Callback,
): Promise<Outcome> {
  const { action, status, state } = callback;
  const pending = action === "activate" && (await findPendingActivation(installs.db.prisma, place, state));
  if (pending) return { action, status: await returnToPendingActivation(installs.collector, pending, status) };
  const sequence = await checkProof(installs, callback);
  return installs.db.transaction(async (tx): Promise<Outcome> => {
    await lockSubject(tx.prisma, place);
    const nonce = await findNonce(tx.prisma, place, state);
    if (nonce?.action !== action) throw spent();
    const { org_id } = await tx.prisma.project.findUniqueOrThrow({ where: { id: place.projectId } });
    const subject = { ...place, ...requesterOf(nonce), orgId: org_id, operation, byCentral: true };
    // An old tab undoes nothing, unless central proves that it came after all else that it has said.
    if (
      nonce.state === "void" &&
      (status !== "success" || (sequence ?? -1) <= (await lastSequence(tx.prisma, subject)))
    )
      throw spent();
    await dropNonce(tx.prisma, state);
    if (nonce.state === "completed") return { action, status: "success" };
    if (status === "success") await complete(tx, subject, action, answerTo(nonce, sequence));
    else await recordStep(tx, subject, "checkout_cancelled", action);
    return { action, status };
  });
}

/** A path, so that it is right under whichever host name the browser used. */
export function landingPath({ config }: Installs, { projectId, slug }: Place, { action, status }: Outcome): string {
  const prefix = config.publicUrl ? new URL(config.publicUrl).pathname.replace(/\/$/, "") : "";
  const project = `${prefix}/projects/${projectId}`;
  const app = `${project}/apps/${slug}`;
  return status === "cancelled"
    ? `${app}?status=cancelled`
    : { install: app, activate: `${app}/setup`, uninstall: project }[action];
}
