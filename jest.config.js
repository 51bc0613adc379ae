export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  // These need a PostgreSQL server or other programs, or would be slow without one. `npm run test:real` runs them.
  testPathIgnorePatterns: process.env.TEST_POSTGRES_URL ? [] : ["/test/real/"],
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
