// Who sells, who pays, and an org's credit. Whatever changes an org's account, credit, invoices or payments first takes
// `lockAccount`, so such changes come one after another.
export { type Account, getAccount, lockAccount } from "./accounts.js";
export {
  addCredit,
  changeRemaining,
  resizeCredit,
  type SpendableCredit,
  spendableCredits,
  takeBackCredit,
} from "./credits.js";
export { accountHandlers } from "./handlers.js";
export { getSeller } from "./seller.js";
