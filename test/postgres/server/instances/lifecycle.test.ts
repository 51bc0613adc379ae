// `decide` and the claim's own SQL, under random histories. The same paths over HTTP are in work.test.ts and time.test.ts.
import fc from "fast-check";
import { allowedActionsOf } from "../../../../src/server/modules/runtime/instances/lifecycle/actions.js";
import { KINDS } from "../../../../src/server/modules/runtime/instances/lifecycle/kinds.js";
import { isOvertakable } from "../../../../src/server/modules/runtime/instances/lifecycle/on-change.js";
import { isUp } from "../../../../src/server/modules/runtime/instances/lifecycle/on-health.js";
import { gpusOf } from "../../../../src/server/modules/runtime/instances/members.js";
import { claimOn, command, membersWith, pass, requested } from "../../../support/lifecycle.js";
import { ownServer } from "../../../support/own-server.js";

const server = await ownServer();
const LEGAL = {
  requested: ["deploying", "failed", "stopped", "deleting"],
  deploying: ["requested", "running", "failed", "stopped", "deleting"],
  running: ["requested", "failed", "stopped", "deleting"],
  failed: ["requested", "stopped", "deleting"],
  stopped: ["requested", "deleting"],
  deleting: ["deleted"],
  deleted: [],
};

const features = ["restart", "rotate", "actions"];
const claim = claimOn(server, "00000000-0000-0000-0000-000000000001", features);

const health = (report) => (instance) =>
  isUp(instance) ? command("health", { report: { ...report, features } })(instance) : [];

const target = { release: { app_version: "2.0.0" }, members: membersWith(2), deadline_seconds: 900 };

const ACTIONS = {
  retry: command("retry"),
  start: command("start"),
  stop: command("stop", { cause: "request" }),
  upgrade: command("upgrade", { kind: "upgrade", target }),
  rollback(instance) {
    if (isOvertakable(instance)) return command("abandon_upgrade")(instance);
    return instance.previous_release ? command("upgrade", { kind: "rollback", target })(instance) : [];
  },
  change_members: command("change_members", { id: "m", members: membersWith(3) }),
  restart: command("redeploy", { kind: "restart", release_id: "r" }),
  rotate_credentials: command("rotate", { release_id: "r", fresh: { rotation: { holds: "new" } } }),
  run_action: command("task", { kind: "action" }),
  assign: (instance) => command("assign", { operator: `operator ${instance.revision}` })(instance),
  delete: command("delete"),
  force_delete: command("force_delete"),
};

const HAPPENINGS = {
  ...ACTIONS,
  claim,
  succeed: command("report", { report: { outcome: "succeeded" } }),
  fail: command("report", { report: { outcome: "failed" } }),
  failHalfway: command("report", { report: { outcome: "failed", needs_restore: true } }),
  tryLater: command("report", { report: { outcome: "retry" } }),
  switchOver: command("switch_credentials", { switched: { rotation: { holds: "old" } } }),
  decline: command("decline"),
  healthy: health({ status: "healthy" }),
  drift: health({ status: "unhealthy", needs_restore: true }),
  die: health({ status: "failed" }),
  aMinute: pass(60),
  anHour: pass(3600),
};

async function live(history, check = () => undefined) {
  let instance = requested();
  for (const name of history) {
    for (const transition of await HAPPENINGS[name](instance)) {
      if (!transition.isIdle) check(instance, transition.next, transition.event);
      instance = transition.next;
    }
  }
  return instance;
}

const often = ["claim", "claim", "claim", "claim", "claim", "succeed", "succeed", "succeed", "stop", "upgrade"];
const histories = fc.array(fc.constantFrom(...often, ...Object.keys(HAPPENINGS)), { maxLength: 30, size: "max" });
const forAll = (predicate) => fc.assert(fc.asyncProperty(histories, predicate), { numRuns: 1000 });

test("every transition is a legal move, a failure has its reason, and unfinished work is always due at some time", async () => {
  const seen = new Set();
  await forAll(async (history) => {
    await live(history, (before, after, event) => {
      if (after.status !== before.status) seen.add(`${before.status} ${after.status}`);
      if (event) expect(event === `apps.instance.${after.status}`).toBe(after.status !== before.status);
      expect(after.revision).toBe(before.revision + 1);
      if (after.status === "failed") expect(after.failure_reason).toEqual(expect.any(String));
      if (after.status !== "deleting") expect(after.holds_gpus).toBe(!["stopped", "deleted"].includes(after.status));
      if (before.operation_kind === "action" && before.work_due_at) expect(after.status).not.toBe("failed");
      // Values that some member may take are dropped only once all have been started with the instance's own.
      if (before.rotation && !after.rotation && after.status !== "deleted")
        expect([before.rotation.holds, after.operation_state]).toEqual(["old", "succeeded"]);
      // A change that has ended, in whatever way, holds nothing.
      const isChanging =
        ["upgrade", "rollback", "member", "restart", "rotate"].includes(after.operation_kind) &&
        after.work_due_at !== null;
      expect(after.next_members !== null).toBe(isChanging);
      if (!isChanging) expect([after.next_release, after.member_operation_id]).toEqual([null, null]);
      expect(after.total_gpus + after.reserved_gpus).toBe(
        Math.max(gpusOf(after.members), gpusOf(after.next_members ?? [])),
      );
      expect(after.work_due_at !== null).toBe(["pending", "in_progress"].includes(after.operation_state));
      // This is how the trigger that keeps the history tells that an operation has begun.
      const hasBegun = after.operation_kind !== before.operation_kind || (!before.work_due_at && !!after.work_due_at);
      expect(after.operation_record.id !== before.operation_record.id || after.operation_kind === "member").toBe(
        hasBegun || after.operation_kind === "member",
      );
    });
  });
  const legal = Object.entries(LEGAL).flatMap(([from, targets]) => targets.map((to) => `${from} ${to}`));
  expect([...seen].sort()).toEqual(legal.sort());
});

test("the allowed actions are exactly those that would change something", async () => {
  await forAll(async (history) => {
    const instance = await live(history);
    const effective = Object.keys(ACTIONS).filter((action) => ACTIONS[action](instance).length > 0);
    expect(allowedActionsOf(instance)).toEqual(effective);
  });
});

test("after any history, a delete and one good teardown end it", async () => {
  await forAll(async (history) => {
    const end = await live([...history, "delete", "anHour", "claim", "succeed"]);
    expect(end).toMatchObject({ status: "deleted", work_due_at: null, operation_state: "succeeded" });
  });
});

test("an instance that an operator may have touched never loses its teardown", async () => {
  await forAll(async (history) => {
    const before = await live(history);
    fc.pre(before.claims > 0 && before.status !== "deleted");
    const after = await live([...history, "force_delete"]);
    expect(after).toMatchObject({ status: "deleted", operation_kind: "delete", work_due_at: expect.any(Date) });
  });
});

test("with no operator, no deploy waits for ever, and nothing stays healthy", async () => {
  await forAll(async (history) => {
    const end = await live([...history, "anHour", "anHour"]);
    expect(!end.work_due_at || KINDS[end.operation_kind].retriesForever).toBe(true);
    expect(["unknown", "stale"]).toContain(end.health_status);
  });
});
