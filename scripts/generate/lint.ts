// Lints the bundled contracts. The linters load on demand, since a plain build does not need them.
import type { OpenApi } from "./openapi.js";

export async function lintOpenApi(api: OpenApi, rulesOff: string[] = []): Promise<string[]> {
  const { createConfig, lintFromString } = await import("@redocly/openapi-core");
  const config = await createConfig({
    extends: ["recommended-strict"],
    rules: {
      "info-license": "off",
      // Every operation has the one error body as its `default` response.
      "operation-4xx-response": "off",
      // A callback only ever redirects.
      "operation-2xx-response": "off",
      ...Object.fromEntries(rulesOff.map((rule) => [rule, "off" as const])),
    },
  });
  const problems = await lintFromString({ source: JSON.stringify(api), absoluteRef: "openapi.json", config });
  return problems.map(({ ruleId, message, location }) => `OpenAPI ${location[0]?.pointer}: ${message} (${ruleId})`);
}

export async function lintAsyncApi(document: object): Promise<string[]> {
  const { Parser } = await import("@asyncapi/parser");
  const diagnostics = await new Parser().validate(JSON.stringify(document), {
    allowedSeverity: { error: true, warning: true },
  });
  const WARNING: number = 1;
  return diagnostics
    .filter(({ severity }) => severity.valueOf() <= WARNING)
    .map(({ path, message }) => `AsyncAPI ${path.join(".")}: ${message}`);
}
