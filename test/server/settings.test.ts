import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readServerConfig, serverSettings } from "../../src/server/config.js";
import { tempDir } from "../support/cleanup.js";

test.each([
  ["PORT", "http"],
  ["PORT", "65536"],
  ["APPYARD_MUTATIONS", "maybe"],
  ["APPYARD_JWKS_ENDPOINTS", "https://id.example.com/jwks"],
  ["APPYARD_CENTRAL_ISSUER", "https://unlisted.example.com"],
  ["APPYARD_CENTRAL_URL", "central.test"],
  ["APPYARD_PUBLIC_URL", "https://a.test/?x"],
  ["APPYARD_LOG_LEVEL", "loud"],
  ["APPYARD_IDEMPOTENCY_TTL_SECONDS", "0"],
  ["APPYARD_REGISTRY_URL", "https://registry.test"],
  ["APPYARD_REGISTRY_URL", "https://registry.test/v2"],
  ["APPYARD_REGISTRY_KEY", "not a key"],
  ["APPYARD_REGISTRY_PREFIX", "Upper"],
  ["APPYARD_REGISTRY_VAULT_PATH", "secret/registry"],
  ["APPYARD_REGISTRY_VAULT_PATH", "secret/data/registry"],
  ["DATABASE_URL_FILE", "/no/such/file"],
])("%s=%s is refused by name", (name, value) => {
  expect(() => readServerConfig({}, { [name]: value })).toThrow(name);
});

test("with a central, the server does not start until the proof is chosen, and says what is at stake", () => {
  const central = { APPYARD_CENTRAL_URL: "https://central.test" };
  expect(() => readServerConfig({}, central)).toThrow(
    /APPYARD_PUBLIC_URL.*APPYARD_CENTRAL_PROOF.*paid app for nothing/s,
  );
  const chosen = (APPYARD_CENTRAL_PROOF) => ({
    ...central,
    APPYARD_PUBLIC_URL: "https://a.test/x/",
    APPYARD_CENTRAL_PROOF,
  });
  expect(() => readServerConfig({}, chosen("required"))).toThrow("APPYARD_CENTRAL_ISSUER");
  expect(readServerConfig({}, chosen("optional")).publicUrl).toBe("https://a.test/x");
});

test("every wrong setting is reported at once, and a secret is not echoed", () => {
  const read = () => readServerConfig({ port: "x" }, { DATABASE_URL: "mysql://user:hunter2@db" });
  expect(read).toThrow(/^DATABASE_URL must be a postgres:\/\/ URL\.\n--port must be .*"x"\.$/);
});

test("a flag beats its variable, and an empty variable is unset", () => {
  expect(readServerConfig({ port: "1" }, { PORT: "2", APPYARD_AUDIENCE: "" })).toMatchObject({
    port: 1,
    audience: "engine",
  });
});

test.each([
  ["utf8", "postgres://db/app\n"],
  ["utf8", "\ufeffpostgres://db/app\r\n"],
  ["utf16le", "\ufeffpostgres://db/app\r\n"],
])("a secret file saved as %s %j reads like a clean one", (encoding, text) => {
  const path = join(tempDir(), "secret");
  writeFileSync(path, text, encoding);
  expect(readServerConfig({}, { DATABASE_URL_FILE: path }).databaseUrl).toBe("postgres://db/app");
});

test("the manual has every setting", () => {
  const manual = readFileSync("docs/settings.md", "utf8");
  expect(Object.values(serverSettings).filter(({ env }) => !manual.includes(`\`${env}\``))).toEqual([]);
});
