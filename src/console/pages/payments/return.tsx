// How a checkout ended. The address only names it: what is said comes from the server, which asks Stripe.
import { useLayoutEffect } from "preact/hooks";
import type { Checkout } from "appyard/sdk";
import { isId } from "../../../formats/id.js";
import { isWebUrl, useAddress } from "../../state/address.js";
import { Polling } from "../../state/live.js";
import { usePlace, useSession } from "../../state/place.js";
import { refresh, useQuery } from "../../state/query.js";
import { Notice, Problem, type Tone } from "../../ui/notice.js";

const SUCCESSES: Record<Checkout["purpose"], string> = {
  payment_method: "The payment method is saved.",
  top_up: "The payment is received, and the credit is added.",
  invoice: "The payment is received.",
};

function wordsOf({ status, purpose }: Checkout): [Tone, string] {
  const nothing = purpose === "payment_method" ? "No payment method was saved." : "Nothing was paid.";
  const texts: Record<Checkout["status"], [Tone, string]> = {
    succeeded: ["good", SUCCESSES[purpose]],
    processing: ["busy", "The bank has yet to answer, which can take days. You need not wait here."],
    open: ["warn", `The checkout was not completed. ${nothing}`],
    expired: ["warn", `The checkout has ended. ${nothing}`],
    failed: ["bad", `The checkout failed. ${nothing}`],
  };
  return texts[status];
}

function Outcome({ id }: { id: string }) {
  const place = usePlace("Project", "Org");
  const org = useSession().appyard.org(place.level === "Org" ? place.org.id : place.project.org_id);
  const { path, query, go } = useAddress();
  async function read() {
    const checkout = await org.checkouts.get(id);
    const hasFailed = checkout.status === "failed" && checkout.attempt_id;
    return { checkout, failure: hasFailed ? (await org.paymentAttempts.get(hasFailed)).failure : null };
  }
  const { data, error } = useQuery(read);
  const status = data?.checkout.status;
  // Asking is what records the outcome, so the rest of the page may have been read too soon.
  useLayoutEffect(() => void (status && refresh("time")), [status]);
  const dismiss = <button onClick={() => go(path, { replace: true })}>Dismiss</button>;
  if (!data) {
    if (error === undefined) return <Notice>Asking Stripe how the checkout ended.</Notice>;
    return (
      <Problem error={error}>
        <p>How the checkout ended is not known. If you paid, the payment is recorded without this page.</p>
        {dismiss}
      </Problem>
    );
  }
  const { checkout, failure } = data;
  const [tone, message] = wordsOf(checkout);
  return (
    <Notice tone={tone}>
      {status === "open" && !query.cancelled && <Polling />}
      <strong>{message}</strong>
      {failure && <p>{failure.message}</p>}
      <div class="row">
        {status === "open" && isWebUrl(checkout.url) && (
          <button onClick={() => location.assign(checkout.url ?? "")}>Go back to the checkout</button>
        )}
        {dismiss}
      </div>
    </Notice>
  );
}

export function CheckoutReturn() {
  const { checkout } = useAddress().query;
  return isId(checkout) ? <Outcome key={checkout} id={checkout} /> : null;
}
