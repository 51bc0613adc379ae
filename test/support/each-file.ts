import fc from "fast-check";
import { runCleanups } from "./cleanup.js";
import { throwBreaches } from "./contract.js";

fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 20261224) });

afterEach(throwBreaches);
afterAll(runCleanups);
