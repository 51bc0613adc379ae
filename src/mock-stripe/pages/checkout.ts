// The page that a customer pays or saves a payment method on. It offers Stripe's test numbers, and takes no other.
import { http, HttpResponse, type RequestHandler } from "msw";
import { type Html, markup } from "../../formats/html.js";
import type { Account } from "../account.js";
import type { Session } from "../objects.js";
import { intentOf, submitAuthentication, submitMethod } from "../resources/checkout.js";
import { catchUp } from "../resources/time.js";
import { TEST_METHODS, type TestMethod } from "../test-methods.js";
import { joined, page, shownAmount } from "./parts.js";

const TITLE = "Mock Stripe checkout";

const AUTHENTICATION = markup`<p>Your bank asks you to authenticate.</p>
<form method="post">
<button name="authentication" value="complete">Complete</button>
<button name="authentication" value="fail">Fail</button>
</form>`;

const offeredBy = (session: Session): TestMethod[] =>
  Object.values(TEST_METHODS).filter(({ type }) => session.payment_method_types.includes(type));

function formOf(account: Account, session: Session, problem: string | undefined): Html {
  const items = account.books.orders[session.id]?.line_items ?? [];
  const names = items.map(({ price_data }) => price_data?.product_data?.name).join(", ");
  const isPayment = session.mode === "payment";
  const purpose = isPayment
    ? markup`Pay <strong>${shownAmount(Number(session.amount_total), String(session.currency))}</strong> for ${names}.`
    : markup`Save a payment method for later payments.`;
  const options = offeredBy(session).map(
    ({ number, label }) => markup`<option value="${number}">${label} (${number})</option>`,
  );
  return markup`<p>${purpose} No money moves.</p>
${problem ? markup`<p role="alert"><strong>${problem}</strong></p>` : ""}
<form method="post">
<p><label for="number">Payment method</label><br><select id="number" name="number" style="max-width: 100%">${joined(options)}</select></p>
<button>${isPayment ? "Pay" : "Save"}</button>
</form>
${session.cancel_url ? markup`<p><a href="${session.cancel_url}">Back</a></p>` : ""}`;
}

function show(account: Account, session: Session): Response {
  if (session.status === "expired") return page(TITLE, markup`<p>This checkout has expired.</p>`, 410);
  if (session.status === "complete")
    return HttpResponse.redirect(
      new URL(String(session.success_url).replaceAll("{CHECKOUT_SESSION_ID}", session.id)).href,
      303,
    );
  const intent = intentOf(account, session);
  if (intent?.status === "requires_action") return page(TITLE, AUTHENTICATION);
  const error = intent?.object === "setup_intent" ? intent.last_setup_error : intent?.last_payment_error;
  return page(TITLE, formOf(account, session, error?.message));
}

export const checkoutPage = (account: Account): RequestHandler =>
  http.all<{ id: string }>(`${account.url}/c/pay/:id`, async ({ request, params }) => {
    const form = new URLSearchParams(await request.text());
    catchUp(account);
    const session = account.books.objects[params.id];
    if (session?.object !== "checkout.session") return page(TITLE, markup`<p>There is no such checkout.</p>`, 404);
    if (request.method !== "POST" || session.status !== "open") return show(account, session);
    const chosen = offeredBy(session).find(({ number }) => number === form.get("number"));
    if (form.has("authentication")) submitAuthentication(account, session, form.get("authentication") === "complete");
    else if (chosen) submitMethod(account, session, chosen);
    else return page(TITLE, formOf(account, session, "Choose one of the test numbers."), 400);
    return show(account, session);
  });
