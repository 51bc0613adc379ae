// The seller or a customer, as an invoice names them.
import type { Seller } from "appyard/sdk";
import { text } from "../../form/fields.js";

type Details = Pick<Seller, "name" | "address" | "tax_id" | "email">;

export const PARTY_FIELDS = {
  address: text("Address", { multiline: true }),
  tax_id: text("Tax id"),
  email: text("Mail address"),
};

export const partyFacts = ({ name, address, tax_id, email }: Details) => ({
  Name: name,
  Address: address && <span class="verbatim">{address}</span>,
  "Tax id": tax_id,
  Mail: email,
});
