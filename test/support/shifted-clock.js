// Loaded into a server with --import. Its clock, which the embedded database reads too, then runs on from TEST_NOW.
import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers/promises";

const RealDate = Date;
const shiftMs = RealDate.parse(process.env.TEST_NOW) - RealDate.now();
const now = () => RealDate.now() + shiftMs;

globalThis.Date = new Proxy(RealDate, {
  construct: (target, args, newTarget) => Reflect.construct(target, args.length > 0 ? args : [now()], newTarget),
  get: (target, name) => (name === "now" ? now : target[name]),
});

// Retention and the closing of periods come once a minute, which is longer than a test lasts.
const { setTimeout: sleep } = timers;
timers.setTimeout = (ms, ...rest) => sleep(ms === 60_000 ? 500 : ms, ...rest);
syncBuiltinESMExports();
