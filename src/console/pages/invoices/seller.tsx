import type { Seller, SellerPut } from "appyard/sdk";
import { counted } from "../../../formats/counted.js";
import { count, text } from "../../form/fields.js";
import { usePlace } from "../../state/place.js";
import { EditAction } from "../../ui/action.js";
import { Section } from "../../ui/page.js";
import { Facts } from "../../ui/values.js";
import { PARTY_FIELDS, partyFacts } from "../billing/party.js";

export function EditSeller({ label }: { label: string }) {
  const { billing } = usePlace("Platform").client;
  return (
    <EditAction
      needs="putSeller"
      label={label}
      confirm="Save"
      fields={{
        name: text("Legal name", { required: true }),
        ...PARTY_FIELDS,
        payment_instructions: text("How to pay", { multiline: true, hint: "Such as a bank account." }),
        payment_terms_days: count("Days until an invoice is due", { required: true }),
        number_prefix: text("Prefix of invoice numbers", { mayBeEmpty: true }),
      }}
      read={() => billing.getSeller()}
      run={(body: SellerPut, unchanged) => billing.putSeller(body, unchanged)}
      done="The seller is saved."
    >
      Invoices that have been issued keep the details that they had.
    </EditAction>
  );
}

export const SellerDetails = ({ of }: { of: Seller }) => (
  <Section title="Seller" about="As invoices name you." actions={<EditSeller label="Edit the seller" />}>
    <div class="panel">
      <Facts
        of={{
          ...partyFacts(of),
          "How to pay": of.payment_instructions && <span class="verbatim">{of.payment_instructions}</span>,
          "Due after": counted(of.payment_terms_days, "day"),
          Prefix: of.number_prefix ? <code>{of.number_prefix}</code> : null,
        }}
      />
    </div>
  </Section>
);
