// A fleet operator for the orgs that sign themselves up. It serves no others, whose work is the demo hosts' or the user's own.
import type { Appyard } from "appyard/sdk";

const NAME = "Dev operator of new orgs";
/** As many as a routing can name. */
const MOST_ORGS = 500;

async function routeSignedUpOrgs({ admin }: Appyard): Promise<string | undefined> {
  const orgs = await admin.orgs.list().toArray();
  const org_ids = orgs.flatMap(({ id, signed_up_by_user_id }) => (signed_up_by_user_id ? id : [])).slice(0, MOST_ORGS);
  if (org_ids.length === 0) return undefined;
  const wanted = { display_name: NAME, routing: { runtime_backends: ["bare_metal" as const], org_ids } };
  const operators = await admin.fleetOperators.list().toArray();
  const own = operators.find(({ display_name, revoked_at }) => display_name === NAME && !revoked_at);
  return (await (own ? admin.fleetOperators.put(own.id, wanted) : admin.fleetOperators.create(wanted))).id;
}

/** Runs until the signal. `operate` is called once there is such an org, and returns the function that stops the operator. */
export async function serveNewOrgs(
  client: Appyard,
  operate: (token: string) => () => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  const { events, fleetOperators } = client.admin;
  let stopOperator: (() => Promise<void>) | undefined;
  async function catchUp(): Promise<void> {
    const id = await routeSignedUpOrgs(client);
    if (id) stopOperator ??= operate((await fleetOperators.createKey(id, { display_name: "appyard dev" })).token);
  }
  try {
    const filter = { event_type: ["apps.org.signed_up" as const] };
    const { next_cursor: cursor } = await events.list({ ...filter, from: "now" }).page();
    await catchUp();
    const signUps = events.follow({ ...filter, cursor, signal })[Symbol.asyncIterator]();
    while (!(await signUps.next()).done) await catchUp();
  } finally {
    await stopOperator?.();
  }
}
