import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../../scripts/services/postgres.js";
import { slurm as kind } from "../../src/operator/adapters/slurm/index.js";
import { readSettings } from "../../src/process/settings.js";
import { jobTrials, processesOf, sleeper, workloadsOf } from "../support/job-trials.js";
import { loggingCommand } from "../support/logging.js";
import { ROTATING, testConformance } from "../support/conformance.js";
import { eventually } from "../support/processes.js";
import { startSlurm } from "../support/slurm.js";
import { startTraefik } from "../support/traefik.js";

const { url, user, node, workDir, token, command } = await startSlurm();
const env = {
  APPYARD_OPERATOR_SLURM_URL: url,
  APPYARD_OPERATOR_SLURM_USER: user,
  APPYARD_OPERATOR_SLURM_JWT: await token(),
  APPYARD_OPERATOR_SLURM_WORK_DIR: workDir,
  APPYARD_OPERATOR_SLURM_LOG_DIR: workDir,
};

const idOf = (variables) => variables.SLURM_JOB_ID;
/** Those that have not ended. */
const jobsOf = async ({ id }) =>
  (await command("squeue", "--noheader", "--format=%i %k")).split("\n").filter((line) => line.includes(id));
const jobIdOf = ({ members }) => members[0].adapter_detail.job_id;

const { createAdapter, deploy, trial, testCommonCases } = jobTrials({
  ...{ kind, env, idOf, jobsOf, backend: "slurm", name: "Slurm", wrongToken: "not-a-token" },
  ...{ urlName: "APPYARD_OPERATOR_SLURM_URL", tokenName: "APPYARD_OPERATOR_SLURM_JWT" },
});

testConformance({
  runtimeBackend: "slurm",
  runtime: sleeper,
  brokenRuntime: { command: ["false"] },
  loggingRuntime: (exits) => ({ command: loggingCommand(exits) }),
  rotatingRuntime: ROTATING,
  createAdapter: () => createAdapter(),
  workloads: async (instance) => workloadsOf(instance, idOf),
  sabotage: (_instance, { id }) => command("scancel", id),
  leftovers: jobsOf,
});

testCommonCases([[{ scheme: "redis" }, "runtime.scheme: needs a port"]]);

const memberOf = ({ members }) => members[0];
const logOf = (instance) => readFileSync(join(workDir, `${instance.id}-main-0-${jobIdOf(instance)}.log`), "utf8");

trial("an upgrade that is never ready shows as unhealthy, and a rollback overtakes it", async () => {
  const runtime = {
    ...sleeper,
    health_command: ["test", "true", "=", { $from: "config.check" }],
    start_timeout_seconds: 3600,
  };
  const app = await deploy({ runtime }, { body: { config: { check: "true" } } });
  await app.until("running");
  await app.instances.upgrade(app.id, { config: { check: "false" } });
  await app.sees(({ health }) => health.reason?.includes("has not yet found its command ready"));
  await app.instances.rollBack(app.id);
  expect((await app.instances.waitForOperation(app.id)).health.status).toBe("healthy");
  expect(workloadsOf(app, idOf).map(({ config }) => config)).toEqual([{ check: "true" }]);
  await app.remove();
});

trial("an exposed job answers by its name through Traefik, until it is deleted", async () => {
  const traefik = await startTraefik({ acme: true });
  const command = ["sh", "-c", 'echo hello > index.html; exec busybox httpd -f -p "127.0.0.1:$PORT"'];
  const runtime = { command, files: { "index.html": "" }, port: await freePort(), expose: true };
  const app = await deploy({ runtime }, { settings: traefik.settings });
  const [{ url }] = (await app.until("running")).endpoints;
  expect(await eventually(() => traefik.visit(url).catch(() => undefined))).toBe("hello\n");
  await app.remove();
  await eventually(async () => (await traefik.ask(url)).status === 404);
});

trial("a component is told where to listen, and an earlier one's endpoint with its scheme", async () => {
  const db = { port: 6379, scheme: "redis", env: { AT: { $template: "{{ member.host }}:{{ member.port }}" } } };
  const web = { env: { AT: { $template: "{{ endpoints.db }}/0" } } };
  const components = [{ key: "db" }, { key: "web" }];
  const app = await deploy({ runtime: { ...sleeper, components: { db, web } }, components });
  expect((await app.until("running")).endpoints).toEqual([{ name: "db", url: `redis://${node}:6379` }]);
  expect(
    processesOf(app)
      .map(({ env }) => env.AT)
      .sort(),
  ).toEqual(["0.0.0.0:6379", `redis://${node}:6379/0`]);
  await app.remove();
});

trial(
  "health_command decides when a job is ready and whether it stays so, and a delete still sends SIGTERM",
  async () => {
    const runtime = {
      // Slurm may signal the child first, which would end a single `wait` before the shell has its own signal.
      command: [
        "/bin/sh",
        "-c",
        "trap '/bin/sleep 1; echo goodbye; exit' TERM; /bin/sleep 600 & while :; do wait; done",
      ],
      health_command: ["/bin/sh", "-c", 'test -e "$MARK"'],
      env: { MARK: { $template: `${workDir}/{{ instance.id }}.well` }, PATH: "/nowhere", state: "x", restarts: "x" },
    };
    const app = await deploy({ runtime });
    const mark = join(workDir, `${app.id}.well`);
    await app.sees(({ operation }) => operation.reason?.includes("has not yet found its command ready"));
    writeFileSync(mark, "");
    const running = await app.until("running");
    rmSync(mark);
    await app.sees(({ health }) => health.status === "unhealthy" && health.reason.includes("health_command fails"));
    writeFileSync(mark, "");
    await app.sees(({ health }) => health.status === "healthy");
    await app.remove();
    expect([logOf(running), processesOf(app, "/bin/sleep")]).toEqual([expect.stringContaining("goodbye"), []]);
  },
);

trial("a command that is killed is started again after init, and one that keeps ending says so", async () => {
  const runtime = {
    restart: "on_failure",
    init: [["sh", "-c", "echo init"]],
    command: ["sh", "-c", 'test -e status && exit "$(cat status)"; exec sleep 600'],
  };
  const app = await deploy({ runtime });
  const running = await app.until("running");
  const kill = () => process.kill(processesOf(app)[0].pid, "SIGKILL");
  kill();
  const again = await app.sees((now) => memberOf(now).restarts === 1 && now.health.status === "healthy");
  expect([jobIdOf(again), logOf(again).match(/^init$/gm).length]).toEqual([jobIdOf(running), 2]);
  const status = join(workDir, `${app.id}-main-0`, "status");
  writeFileSync(status, "3");
  kill();
  await app.sees(({ health }) => health.status === "unhealthy" && health.reason.includes("ending, last with code 3"));
  writeFileSync(status, "0");
  expect((await app.until("failed")).failure_reason).toContain("exited with code 0");
  await app.remove();
});

trial("a command that has never been ready is not started again", async () => {
  const app = await deploy({ runtime: { command: ["sh", "-c", "exit 3"], restart: "always" } });
  expect((await app.until("failed")).failure_reason).toMatch(/exited with code 3\.$/);
  await app.remove();
});

trial("a job has what the manifest asks for, one that finds no GPUs says so, and a delete sends SIGTERM", async () => {
  const runtime = {
    command: ["sh", "-c", "trap 'echo goodbye; exit' TERM; sleep 600 & while :; do wait; done"],
    ...{ resources: { cpus: 2, memory_mib: 100 }, time_limit_minutes: 30, port: 8080 },
  };
  const first = await deploy({ runtime }, { body: { gpus: 3 } });
  const running = await first.until("running");
  const facts = (await command("scontrol", "--details", "show", "job", jobIdOf(running))).split(/\s+/);
  const wanted = ["GRES=gpu:3(IDX:0-2)", "NumCPUs=2", "MinMemoryNode=100M", "TimeLimit=00:30:00", "Requeue=0"];
  expect(facts).toEqual(expect.arrayContaining(wanted));
  expect(running.endpoints).toEqual([{ name: "main", url: `http://${node}:8080` }]);
  expect(processesOf(first)[0].env).toMatchObject({ PORT: "8080", PWD: workDir });

  const second = await deploy({ runtime: sleeper }, { body: { gpus: 2 } });
  await second.sees(({ operation }) => /job \d+ is pending \((Resources|Priority)\)/.test(operation.reason));
  await first.remove();
  expect(readFileSync(join(workDir, `${first.id}-main-0-${jobIdOf(running)}.log`), "utf8")).toContain("goodbye");
  await second.until("running");
  await second.remove();
});

trial("a partition that refuses jobs gives its reason, and the deploy recovers", async () => {
  await command("scontrol", "update", "PartitionName=other", "State=DRAIN");
  const app = await deploy({ runtime: sleeper }, { settings: { APPYARD_OPERATOR_SLURM_PARTITION: "other" } });
  await app.sees(({ operation }) => /^Slurm refused to take the job: .*partition not available/.test(operation.reason));
  await command("scontrol", "update", "PartitionName=other", "State=UP");
  await app.until("running");
  expect(processesOf(app)[0].env.SLURM_JOB_PARTITION).toBe("other");
  await app.remove();
});

trial("a job that is suspended, resumed and cancelled behind the operator's back is reported", async () => {
  const app = await deploy({ runtime: sleeper });
  const id = jobIdOf(await app.until("running"));
  await command("scontrol", "suspend", id);
  await app.sees(({ health }) => health.status === "unhealthy" && health.reason.includes(`job ${id} is suspended`));
  await command("scontrol", "resume", id);
  await app.sees(({ health }) => health.status === "healthy");
  await command("scancel", id);
  expect((await app.until("failed")).failure_reason).toMatch(/job \d+ (was cancelled|is being ended)/);
  await app.remove();
});

trial("another user's job with a member's comment is left alone", async () => {
  const app = await deploy({ runtime: sleeper });
  const comment = await command("squeue", "--noheader", "--format=%k", "--jobs", jobIdOf(await app.until("running")));
  const id = (await command("sbatch", "--parsable", "--hold", `--comment=${comment.trim()}`, "--wrap=true")).trim();
  await app.remove();
  expect(await jobsOf(app)).toEqual([expect.stringMatching(`^${id} `)]);
});

test("a job whose node fails during the deploy is started again", async () => {
  const app = await deploy({ runtime: sleeper }, { settings: { APPYARD_OPERATOR_JOB_SETTLE_SECONDS: "10" } });
  await eventually(() => processesOf(app).length > 0);
  await command("scontrol", "update", `NodeName=${node}`, "State=DOWN", "Reason=test");
  await app.sees(({ operation }) => operation.reason?.includes("lost its node"));
  await command("scontrol", "update", `NodeName=${node}`, "State=RESUME");
  await app.until("running");
  await app.remove();
  await eventually(() => processesOf(app).length === 0);
});

test("a job that restarts comes back after its node does, with its folder", async () => {
  const app = await deploy({ runtime: { ...sleeper, restart: "always", init: [["sh", "-c", "echo life >> lives"]] } });
  const id = jobIdOf(await app.until("running"));
  await command("scontrol", "update", `NodeName=${node}`, "State=DOWN", "Reason=test");
  await app.sees(({ health }) => health.status === "unhealthy");
  await command("scontrol", "update", `NodeName=${node}`, "State=RESUME");
  await app.sees(({ health }) => health.reason?.includes("is pending"));
  // Slurm holds a requeued job back for two minutes.
  await command("scontrol", "update", `JobId=${id}`, "StartTime=now");
  const back = await app.sees((now) => now.health.status === "healthy" && memberOf(now).restarts === 1);
  expect(readFileSync(join(workDir, `${app.id}-main-0`, "lives"), "utf8")).toBe("life\nlife\n");
  expect([jobIdOf(back), processesOf(app).length]).toEqual([id, 1]);
  await app.remove();
});

test("wrong settings are named, and the token is not shown", () => {
  const wrong = { APPYARD_OPERATOR_SLURM_JWT: "two words", APPYARD_OPERATOR_SLURM_WORK_DIR: "/work/%u" };
  expect(() => readSettings(kind.settings, {}, wrong)).toThrow(
    [
      "APPYARD_OPERATOR_SLURM_URL must be set.",
      "APPYARD_OPERATOR_SLURM_USER must be set.",
      "APPYARD_OPERATOR_SLURM_JWT must be printable ASCII without spaces.",
      "APPYARD_OPERATOR_SLURM_WORK_DIR must be an absolute path without %",
    ].join("\n"),
  );
});
