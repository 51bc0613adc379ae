import type { PaymentMethod } from "appyard/sdk";
import { words } from "../../ui/format.js";

/** Such as "Visa ending in 4242". */
export const methodName = ({ type, brand, last4 }: PaymentMethod): string =>
  words(brand ?? type).replace(/^(Sepa|Us|Au|Acss|Jcb)\b/, (short) => short.toUpperCase()) +
  (last4 ? ` ending in ${last4}` : "");
