import { type Account, DAY } from "../account.js";
import { failRefund } from "./refunds.js";
import { expireSession } from "./sessions.js";

/** Does what the passing of time does at Stripe. The clock may jump, so this runs before each request. */
export function catchUp(account: Account): void {
  const { objects, answers, outbox, failingRefunds } = account.books;
  const now = account.now();
  for (const object of Object.values(objects)) {
    if (object.object === "event" && object.created < now - 30 * DAY) delete objects[object.id];
    if (object.object === "checkout.session" && object.status === "open" && object.expires_at <= now)
      expireSession(account, object);
  }
  for (const id of failingRefunds.splice(0)) {
    const refund = account.get("refund", id);
    if (refund.status !== "failed") failRefund(account, refund);
  }
  for (const [key, { created }] of Object.entries(answers)) if (created <= now - DAY) delete answers[key];
  // Stripe gives up on a webhook after three days.
  outbox.splice(0, outbox.length, ...outbox.filter(({ created }) => created > now - 3 * DAY));
}
