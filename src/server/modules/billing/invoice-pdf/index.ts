// An invoice as a PDF. It is printed on another thread, in bounded time and memory, with no font of the system's.
export { invoicePdfHandlers, printInvoice } from "./handlers.js";
