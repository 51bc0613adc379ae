// Whether the platform issues invoices, and whether they name a seller.
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Notice } from "../../ui/notice.js";
import { periodName } from "../records/periods.js";
import { EditSeller } from "./seller.js";

/** Undefined for a tenant, and until it is known. */
export function useInvoicing() {
  const place = usePlace();
  async function read() {
    if (place.level !== "Platform") return undefined;
    const { billing } = place.client;
    const [{ invoicing_from: from }, seller] = await Promise.all([
      billing.getRevenue({ months: 1 }),
      billing.getSeller(),
    ]);
    return { from, hasBegun: from !== null && Date.parse(from) <= Date.now(), seller };
  }
  return useQuery(read, [], ["action", "time"]).data;
}

export function InvoicingNotices({ of }: { of: ReturnType<typeof useInvoicing> }) {
  if (!of) return null;
  return (
    <>
      {!of.from && (
        <Notice tone="warn">
          <strong>Invoicing is off, so nobody is invoiced.</strong>
          <p>
            To turn it on, start the server with <code>APPYARD_INVOICING_FROM</code> set to the first month to invoice,
            such as {new Date().toISOString().slice(0, 7)}.
          </p>
        </Notice>
      )}
      {of.from && !of.hasBegun && <Notice tone="plain">Invoicing begins with {periodName(of.from)}.</Notice>}
      {!of.seller.name && (
        <Notice tone="warn">
          <strong>The seller is not set, so an invoice would not say whom to pay.</strong>
          <EditSeller label="Set the seller" />
        </Notice>
      )}
    </>
  );
}
