// The adapter alone, on real processes: the cases that cannot be brought about through the server.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BareMetalEngine } from "../../src/operator/adapters/bare-metal/engine.js";
import { bareMetalAdapter } from "../../src/operator/adapters/bare-metal/index.js";
import { launch } from "../../src/operator/adapters/bare-metal/launch.js";
import { trimLog } from "../../src/operator/adapters/bare-metal/output-log.js";
import { processTable, psTable } from "../../src/operator/adapters/bare-metal/process-table.js";
import { StateFolder } from "../../src/operator/adapters/bare-metal/state-folder.js";
import { createLogger } from "../../src/process/logger.js";
import { eventually } from "../support/processes.js";
import { ended, isRunning, newStateDir, pidsIn, webServer } from "./workloads.js";

const { signal } = new AbortController();
let stateDir, state, instance, adapter, key;

const newAdapter = (options = {}) =>
  bareMetalAdapter(
    new BareMetalEngine({ stateDir, bindHost: "127.0.0.1", logger: createLogger("silent"), ...options }),
  );
const deploy = (runtime, manifest = {}) =>
  adapter.deploy({ instance, manifest: { runtime, ...manifest }, signal, progress() {} });
const shell = (script, more = {}) => ({ command: ["sh", "-c", script], listens: false, ...more });

beforeEach(() => {
  stateDir = newStateDir();
  state = new StateFolder(stateDir);
  key = { instanceId: randomUUID(), memberId: randomUUID() };
  const members = [{ id: key.memberId, component_key: "main", index: 0, desired_state: "running" }];
  instance = {
    id: key.instanceId,
    release_id: "r",
    status: "deploying",
    operation: {},
    endpoints: [],
    members,
    app_version: "1.0.0",
    config: {},
    gates: [],
    needs: {},
    runtime_state: {},
  };
  adapter = newAdapter();
});

test.each([
  [undefined, "runtime.command: must be a list"],
  [{ command: "node server.mjs" }, "runtime.command: must be a list"],
  [{ command: [] }, "runtime.command: must start with a program"],
  [{ command: ["true"], helth_path: "/" }, "helth_path"],
  [{ command: ["true"], files: { "../up": "" } }, "must be a plain file name"],
  [{ command: ["true"], files: { "..": "" } }, "must be a plain file name"],
  [{ command: ["true"], files: { "output.log": "" } }, "is the name of the log"],
  [{ command: ["true"], env: { PORT: "80" } }, "runtime.env.PORT: is set by the operator"],
  [{ command: ["true"], env: { "A=B": "" } }, "runtime.env.A=B: must be letters"],
  [{ command: ["true"], health_path: "healthz" }, "runtime.health_path: must start with /"],
  [{ command: ["true"], health_path: "/", listens: false }, "runtime.health_path: needs a port"],
])("the runtime %j is refused before anything is made", async (runtime, reason) => {
  expect(await deploy(runtime)).toEqual({ outcome: "give_up", reason: expect.stringContaining(reason) });
  expect(await adapter.listWorkloads()).toEqual([]);
});

test("each component's runtime is checked, and one for no component is refused", async () => {
  const components = [{ key: "web" }, { key: "worker" }];
  const { reason } = await deploy({ ...webServer, components: { worker: { command: 1 }, wroker: {} } }, { components });
  expect(reason).toMatch(/components\.wroker: is not a component; runtime\.command: must be a list.*\(for worker\)\.$/);
});

test.each([
  [{ command: ["no-such-program"] }, "exited with code 127 (command not found)."],
  [{ command: ["./run"], files: { run: "#!/bin/sh\nexit 3" } }, "exited with code 3."],
  [{ command: ["sleep", "600"], start_timeout_seconds: 0.1 }, "was not ready after 0.1 s"],
])("a start of %j fails, and leaves no process", async (runtime, reason) => {
  expect(await deploy(runtime)).toEqual({ outcome: "give_up", reason: expect.stringContaining(reason) });
  for (const { pid } of await processTable.all())
    expect(await processTable.hasVariable(pid, `APPYARD_MEMBER_ID=${key.memberId}`)).toBe(false);
});

test("the url has the advertised host", async () => {
  adapter = newAdapter({ advertisedHost: "apps.example.test" });
  const { runtimeState } = await deploy({ ...webServer, health_path: undefined });
  expect(runtimeState.url).toMatch(/^http:\/\/apps\.example\.test:\d+$/);
});

// A pipe that closes with no line in it is all that the process sees of an operator's death, too.
test("a command whose process was not put on record never runs", async () => {
  const folder = state.prepare(instance.id, {});
  let pid;
  const record = (leader) => {
    pid = leader.pid;
    throw new Error("disk full");
  };
  const runtime = { command: ["touch", "ran"], env: {}, credentials: [] };
  await expect(launch({ instance, runtime, folder, address: null }, record)).rejects.toThrow("disk full");
  await ended(pid);
  expect(existsSync(join(folder, "ran"))).toBe(false);
});

test("teardown ends a whole group that ignores SIGTERM, and can be repeated", async () => {
  const script = "trap '' TERM; sleep 600 & echo $! >> pids; echo $$ >> pids; wait";
  const { runtimeState } = await deploy(shell(script, { stop_timeout_seconds: 0.1 }));
  expect(runtimeState).toEqual({ pid: expect.any(Number) });
  await eventually(() => pidsIn(stateDir, instance.id, "pids").length === 2);
  const pids = pidsIn(stateDir, instance.id, "pids");

  expect(await newAdapter().teardown({ instance, signal })).toEqual({ outcome: "done" });
  expect(await Promise.all(pids.map(isRunning))).toEqual([false, false]);
  expect(existsSync(state.folderOf(instance.id))).toBe(false);
  expect(await adapter.teardown({ instance, signal })).toEqual({ outcome: "done" });
});

test("teardown lets a process finish on SIGTERM", async () => {
  await deploy(shell("trap 'sleep 0.1; touch ../../finished; exit' TERM; sleep 600 & echo $$ > pids; wait"));
  await eventually(() => pidsIn(stateDir, instance.id, "pids")[0]);
  await adapter.teardown({ instance, signal });
  expect(existsSync(join(stateDir, "finished"))).toBe(true);
});

describe("a record whose pid", () => {
  /** A group of the test's own, recorded as if it had been the workload's. */
  async function recordStranger(script, env = {}) {
    const child = spawn("sh", ["-c", script], { detached: true, env: { PATH: process.env.PATH, ...env } });
    const exited = once(child, "exit");
    const survivor = Number((await once(child.stdout, "data"))[0]);
    if (survivor !== child.pid) await exited;
    state.prepare(instance.id, {});
    const leader = { pid: child.pid, birth: "an earlier process's" };
    state.write(key, {
      leader,
      address: null,
      runtime: shell("true"),
      name: "main-0",
      releaseId: "r",
      env: {},
      suspended: false,
    });
    return survivor;
  }

  test.each([
    ["is now another process's", "echo $$; exec sleep 600"],
    ["is now the id of another leaderless group", "sleep 600 & echo $!"],
  ])("%s is a death, and that process is left alone", async (_name, script) => {
    const stranger = await recordStranger(script);
    try {
      expect((await adapter.observe({ instance, signal })).status).toBe("failed");
      await adapter.teardown({ instance, signal });
      expect(await isRunning(stranger)).toBe(true);
    } finally {
      process.kill(stranger, "SIGKILL");
    }
  });

  test("has gone while no operator ran still leads to the children that it left", async () => {
    const orphan = await recordStranger("sleep 600 & echo $!", { APPYARD_MEMBER_ID: key.memberId });
    await eventually(() => processTable.hasVariable(orphan, `APPYARD_MEMBER_ID=${key.memberId}`));
    expect((await adapter.observe({ instance, signal })).status).toBe("failed");
    expect(await isRunning(orphan)).toBe(false);
  });
});

test("a log over the limit keeps its end", () => {
  const folder = state.prepare(instance.id, {});
  writeFileSync(join(folder, "output.log"), "x".repeat(5 * 2 ** 20) + "the end");
  trimLog(folder);
  expect(statSync(join(folder, "output.log")).size).toBe(0);
  const kept = readFileSync(join(folder, "output.log.1"), "utf8");
  expect([kept.length, kept.slice(-7)]).toEqual([4 * 2 ** 20, "the end"]);
});

const hasPs = ["/bin/ps", "/usr/bin/ps"].some(existsSync);
describe.each([["this system's process table", processTable], ...(hasPs ? [["the one from ps", psTable]] : [])])(
  "%s",
  (_name, table) => {
    test("tells a live process from a zombie and from none", async () => {
      // `sleep` never collects the child that it inherits from the shell.
      const parent = spawn("sh", ["-c", "sleep 600 & echo $!; exec sleep 600"], {
        detached: true,
        env: { PATH: process.env.PATH, MARK: "1" },
      });
      const exited = once(parent, "exit");
      try {
        const pid = Number((await once(parent.stdout, "data"))[0]);
        const live = await table.find(pid);
        expect(live).toMatchObject({ groupId: parent.pid, zombie: false });
        expect(await table.all()).toContainEqual(live);
        await eventually(() => table.hasVariable(pid, "MARK=1"));
        expect(await table.hasVariable(pid, "MARK=2")).toBe(false);
        process.kill(pid, "SIGKILL");
        await ended(pid);
        expect(await table.find(pid)).toEqual({ ...live, zombie: true });
      } finally {
        process.kill(-parent.pid, "SIGKILL");
      }
      await exited;
      expect(await table.find(parent.pid)).toBeUndefined();
    });
  },
);
