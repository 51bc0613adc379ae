// Central and Appyard agree on what each project has bought, and on how often it was charged.
import { type EventRow, INSTALLATION_WRITES, type RunRecord } from "../record.js";
import type { Verdict } from "./verdict.js";

const STEP_OF = { install: "installed", activate: "activated", uninstall: "uninstalled" };
const STANDING_AFTER: Record<string, string> = {
  "apps.installation.installed": "installed",
  "apps.installation.activated": "activated",
  "apps.installation.suspended": "suspended",
  "apps.installation.resumed": "activated",
  "apps.installation.uninstalled": "uninstalled",
};

/** Returns the standing that the events end with. */
function replay(events: EventRow[], onRequest: (event: EventRow, standing: string) => void): string {
  let standing = "uninstalled";
  for (const event of events) {
    standing = STANDING_AFTER[event.type] ?? standing;
    if (event.type === "apps.instance.requested") onRequest(event, standing);
  }
  return standing;
}

export function checkBilling({ purchases, events, history }: RunRecord, verdict: Verdict): void {
  const countCharges = verdict.counter("charges at central");
  const countSuspensions = verdict.counter("suspensions");
  const countUninstalls = verdict.counter("uninstalls");
  const countAnswer = verdict.counter("acknowledged changes to installations");
  const countRequest = verdict.counter("paid instances requested or started");
  for (const { projectId, central, appyard } of purchases) {
    const own = events.filter((event) => event.projectId === projectId && event.payload.app_slug === "paid");
    const times = (step: string) => own.filter(({ type }) => type === `apps.installation.${step}`).length;
    countCharges(central.charges);
    countSuspensions(times("suspended"));
    countUninstalls(times("uninstalled"));
    const told = replay(own, ({ instanceId }, standing) => {
      countRequest();
      if (standing !== "activated") verdict.find(`${instanceId} was let run while its app was ${standing}.`);
    });
    if (central.status !== appyard || told !== appyard)
      verdict.find(`In ${projectId} the app is ${appyard}, ${told} by its events, and ${central.status} at central.`);

    const asked = history.filter((operation) => operation.projectId === projectId);
    const rounds = asked.reduce((most, { round = 0 }) => Math.max(most, round), 0);
    if (central.charges !== times("activated") || central.charges !== rounds)
      verdict.find(
        `${projectId} bought ${rounds} times, was activated ${times("activated")}, and charged ${central.charges}.`,
      );
    for (const action of INSTALLATION_WRITES) {
      const done = times(STEP_OF[action]);
      for (const { id, round = 0 } of asked.filter(({ completes }) => completes === action)) {
        countAnswer();
        if (done < round) verdict.find(`${id} was told of ${action} number ${round}, but the feed has ${done}.`);
      }
    }
  }
}
