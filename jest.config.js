const { TEST_ISOLATED, TEST_PACKAGE, TEST_POSTGRES_URL } = process.env;

/** They are slow, and little in them depends on the database, so they run only once, in `npm run test:real`. */
const SLOW = [
  "cli/serve",
  "operator/(kit|needs|bare-metal)",
  "agent/(protocol|sweep)",
  "scripts/",
  "server/(damaged-input|outbound/webhooks)",
];

/** They use no database, so they run only once, in `npm test`. */
const NO_DATABASE = ["agent/config", "cli/(reading|table)", "console/form", "operator/unpack", "server/usage/pure"];

export default {
  roots: [`<rootDir>/test/${TEST_ISOLATED ? "isolated" : TEST_PACKAGE ? "package" : ""}`],
  testMatch: ["**/*.test.ts"],
  testPathIgnorePatterns: [
    // These need a PostgreSQL server or other programs, or would be slow without one. `npm run test:real` runs them.
    ...(TEST_POSTGRES_URL ? [`/test/(${NO_DATABASE.join("|")})`] : ["/test/real/", `/test/(${SLOW.join("|")})`]),
    // These must have no network. `npm run test:isolated` runs them.
    ...(TEST_ISOLATED ? [] : ["/test/isolated/"]),
    // These install from the npm registry. `npm run test:package` runs them.
    ...(TEST_PACKAGE ? [] : ["/test/package/"]),
  ],
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022", parser: { syntax: "typescript" } } }] },
  moduleNameMapper: {
    "^appyard/sdk(/conformance)?$": "<rootDir>/sdk/src$1/index.ts",
    "^(\\.{1,2}/.*)\\.js$": ["$1.js", "$1"],
  },
  globalSetup: "<rootDir>/test/support/global-setup.js",
  globalTeardown: "<rootDir>/test/support/global-teardown.js",
  setupFilesAfterEnv: ["<rootDir>/test/support/each-file.ts"],
  maxWorkers: 2,
  testTimeout: 60_000,
};
