// What an org has failed to pay, what comes of that, and what to do about it.
import type { Collection, Money, UnpaidInvoice } from "appyard/sdk";
import { counted } from "../../../formats/counted.js";
import type { Payer } from "../../state/payer.js";
import { PlaceContext } from "../../state/place.js";
import { Notice } from "../../ui/notice.js";
import { Link, Time } from "../../ui/values.js";
import { money } from "../records/quantities.js";
import { BEING_PAID, Pay, SaveMethod, TopUp } from "./checkout.js";

const failedOf = ({ unpaid }: Collection): UnpaidInvoice[] => unpaid.filter(({ failure }) => failure);

export const shortfallInWords = (amount: Money): string =>
  `${money(amount)} of credit was spent, and its payment was then disputed. A top-up repays it.`;

/** When the server next acts on an invoice, or on all of an org's. */
export function Schedule({ of }: { of: Pick<UnpaidInvoice, "next_attempt_at" | "suspends_at"> }) {
  const { next_attempt_at, suspends_at } = of;
  if (!next_attempt_at && !suspends_at) return null;
  return (
    <p>
      {next_attempt_at && (
        <>
          The next try is on <Time at={next_attempt_at} exact />.{" "}
        </>
      )}
      {suspends_at && (
        <>
          Unless it is paid by <Time at={suspends_at} exact />, the org will be suspended and its instances stopped.
        </>
      )}
    </p>
  );
}

/** The oldest failure that can be acted on, and the ways to settle it. */
export function Remedies({ payer }: { payer: Payer }) {
  const { collection, org } = payer;
  const failed = failedOf(collection);
  // One that waits for a bank must not hide the next, which the org can still be suspended for.
  const oldest = failed.find(({ being_paid }) => !being_paid) ?? failed[0];
  const others = failed.filter((invoice) => invoice !== oldest);
  const [short] = collection.shortfall;
  return (
    // The buttons are the org's, also on a page of one of its projects.
    <PlaceContext.Provider value={org}>
      {oldest && (
        <p>
          <Link to={`${org.root}/invoices/${oldest.invoice_id}`}>{oldest.reference}</Link>, for{" "}
          {money({ amount: oldest.amount_remaining, currency: oldest.currency })}:{" "}
          {oldest.being_paid ? BEING_PAID : oldest.failure?.message}{" "}
          {others.length > 0 && <Link to={`${org.root}/billing`}>{counted(others.length, "more unpaid invoice")}</Link>}
        </p>
      )}
      {oldest?.attempt_id && !oldest.being_paid && <p>A checkout for it is open. Paying here ends that one.</p>}
      {short && <p>{shortfallInWords(short)}</p>}
      <Schedule of={collection} />
      <div class="row">
        {oldest && <Pay invoice={oldest} of={collection} label={`Pay ${oldest.reference}`} />}
        {oldest && !oldest.being_paid && oldest.failure?.code !== "disputed" && <SaveMethod of={collection} />}
        {short && <TopUp of={collection} currency={short.currency} />}
      </div>
    </PlaceContext.Provider>
  );
}

/** Before the org is suspended. After that, the hold's banner has the same. */
export function UnpaidBanner({ payer }: { payer: Payer }) {
  const { collection } = payer;
  if (collection.collection === "manual" || (failedOf(collection).length === 0 && !collection.suspends_at)) return null;
  return (
    <Notice tone="warn">
      <strong>A payment is outstanding.</strong>
      <Remedies payer={payer} />
    </Notice>
  );
}
