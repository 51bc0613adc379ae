// Invoices and the payments on them. A charge is on at most one invoice that is not void, numbers have no gap, and
// what an invoice says never changes.
export { type Balance, balancesOf, prepaidBalances } from "./balance.js";
export { checkNoLiveAttempt, receivePayment, takeBackPayment, writeOff } from "./changes.js";
export { issueQueuedInvoices } from "./closing.js";
export { invoiceHandlers } from "./handlers.js";
export { findInvoice, getInvoice, readLines } from "./read.js";
export { issue } from "./issue.js";
export { begunFrom, type InvoicingConfig, invoicingSettings } from "./settings.js";
export { remainingOf } from "./views.js";
