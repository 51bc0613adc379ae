import type { Member, MemberReports } from "../generated/schemas.js";
import type { Adapter, AdapterContext, Observation } from "../operator/adapter.js";
import { settleAll } from "../operator/in-parallel.js";
import { converge } from "./converge.js";
import type { Engine, Workload } from "./engine.js";
import { memberName, wantedMembers } from "./members.js";

const STATUS_OF = { ready: "running", not_ready: "unhealthy", ended: "failed" } as const;
const LONGEST_MEMBER_REASON = 300;

function reportOn({ id }: Member, workload: Workload | undefined): MemberReports[number] {
  if (!workload) return { id, status: "failed", reason: "Its workload is gone.", adapter_detail: {} };
  const { state, reason, detail = {} } = workload;
  const said = state === "ready" ? undefined : reason?.slice(0, LONGEST_MEMBER_REASON);
  return { id, status: STATUS_OF[state], reason: said, adapter_detail: detail };
}

/** An instance is unhealthy while any member is not well, and has failed once none is left. */
async function observe<W extends Workload>(engine: Engine<W>, context: AdapterContext): Promise<Observation> {
  const wanted = wantedMembers(context.instance);
  const all = await engine.list(context);
  const workloads = wanted.map(({ id }) => {
    const own = all.filter(({ memberId }) => memberId === id);
    return own.find(({ state }) => state !== "ended") ?? own[0];
  });
  const members = wanted.map((member, at) => reportOn(member, workloads[at]));
  const findings = await engine.findings?.(
    context,
    workloads.filter((each): each is W => each !== undefined && each.state !== "ended"),
  );
  const ailing = members.findIndex(({ status }) => status !== "running");
  if (ailing < 0) return { ...findings, members, status: "healthy" };
  const reason =
    `The member ${memberName(wanted[ailing] as Member)} is not running. ${members[ailing]?.reason ?? ""}`.trim();
  return {
    ...findings,
    members,
    reason,
    status: members.every(({ status }) => status === "failed") ? "failed" : "unhealthy",
  };
}

export function engineAdapter<W extends Workload>(engine: Engine<W>): Adapter {
  const removeAll = async (context: AdapterContext) =>
    settleAll(await engine.list(context), (workload) => engine.remove(context, workload));
  return {
    runtimeBackends: engine.runtimeBackends,
    listWorkloads: engine.listWorkloads?.bind(engine),
    watch: engine.watch?.bind(engine),
    observe: (context) => observe(engine, context),

    async deploy(context) {
      const { status, operation } = context.instance;
      const obstacle = (await engine.prepare?.(context)) ?? (await converge(engine, context));
      // The instance is about to fail, and a failed one is not paid for.
      if (obstacle?.outcome === "give_up" && (status !== "running" || operation.kind === "restore"))
        await removeAll(context);
      if (obstacle) return obstacle;
      const more = await engine.finish?.(context);
      const { runtimeState, endpoints, credentials, members } = await observe(engine, context);
      return { outcome: "done", runtimeState, endpoints, credentials, members, ...more };
    },
    async stop(context) {
      await removeAll(context);
      return { outcome: "done" };
    },
    async teardown(context) {
      await removeAll(context);
      await engine.cleanUp?.(context);
      return { outcome: "done" };
    },
  };
}
