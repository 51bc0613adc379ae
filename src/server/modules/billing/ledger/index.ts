// The ledger. It is only ever added to. For each instance, period and currency its entries come to the exact cost,
// rounded once, however often the period is posted and whatever is learnt late.
export { ledgerHandlers } from "./handlers.js";
export { advancePostings, schedulePostings } from "./postings.js";
export { BILLED_BY_CENTRAL } from "./biller.js";
export { type Accrued, accruedCosts } from "./accrued.js";
export { currenciesOf, estimateCost, isFree } from "./estimates.js";
export { postOrg } from "./org-postings.js";
