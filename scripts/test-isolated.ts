// Runs test/isolated/ with no network but loopback. Arguments go to jest.
import { runIsolated } from "./services/isolated.js";

// A PostgreSQL outside the namespace could not be reached.
const { TEST_POSTGRES_URL, ...env } = process.env;
const command = ["npm", "test", "--ignore-scripts", "--", ...process.argv.slice(2)];
process.exitCode = runIsolated(command, { ...env, TEST_ISOLATED: "1" });
