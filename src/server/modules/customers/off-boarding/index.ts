// Off-boarding: one stored operation that empties an org, invoices it a last time and archives it. Each pass works out
// what is left from the org as it is, so any server can take over at any point, and nothing is removed after a cancel.
export { advanceOffBoardings } from "./advance.js";
export { offBoardingHandlers } from "./handlers.js";
