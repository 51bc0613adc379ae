import fc from "fast-check";
import { keepMemorySmall } from "../../src/process/memory.js";
import { runCleanups } from "./cleanup.js";
import { throwBreaches } from "./contract.js";

keepMemorySmall();
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 20261224) });

afterEach(throwBreaches);
afterAll(runCleanups);
