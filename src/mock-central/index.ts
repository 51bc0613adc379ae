// A stand-in for central, the billing service and identity provider. This is `appyard/mock-central`.
export type { Scenario } from "./actions.js";
export type { Account, Books, Notice } from "./billing.js";
export { createMockCentral, type MockCentral, type MockCentralOptions } from "./central.js";
export { type ServedMockCentral, serveMockCentral } from "./serve.js";
