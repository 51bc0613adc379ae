import { conformanceCases } from "appyard/sdk/conformance";
import { shared } from "./server.js";

/** Declares a test for each case of the SDK's conformance suite. */
export function testConformance(subject, { concurrent = true, timeoutMs = 120_000 } = {}) {
  for (const { name, run } of conformanceCases({ url: shared.url, token: shared.adminToken, subject, timeoutMs }))
    (concurrent ? test.concurrent : test)(`conformance: ${name}`, run, timeoutMs + 10_000);
}
