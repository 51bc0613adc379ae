// Budgets, and the check of an org's spending against them and against its account's limits. A check reads the limits and
// the costs, and makes the holds and the alerts follow, all under the org's lock. So it is safe to run twice, or anywhere.
export { createCurrencyCheck, planMismatches } from "./currencies.js";
export { budgetHandlers, thenCheckSpending } from "./handlers.js";
export { checkDueSpending, noticeUsage } from "./schedule.js";
