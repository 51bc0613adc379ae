// How far an off-boarding has come.
import type { OffBoarding } from "appyard/sdk";
import { Polling } from "../../state/live.js";
import { usePlace } from "../../state/place.js";
import { Steps } from "../../ui/steps.js";
import { Copyable, Facts, Link, Time } from "../../ui/values.js";
import { Obstacles } from "./obstacles.js";

const STEPS: Record<OffBoarding["step"], [string, string]> = {
  instances: ["Delete the instances", "Their operators remove them, with their data."],
  installations: ["Uninstall the apps", "This ends their plans."],
  backups: ["Remove the backups", "Nothing can be restored afterwards."],
  invoice: ["Issue a last invoice", "For all that no invoice has."],
  payment: ["Settle the bills", "Where Stripe collects, they must be paid or written off."],
  archive: ["Archive the org", "Its records can still be read."],
};

export const stepName = ({ step }: OffBoarding): string => STEPS[step][0];

export function stateOf({ status, obstacles }: OffBoarding): string {
  if (status !== "running") return status;
  return obstacles.some(({ needs_action }) => needs_action) ? "blocked" : "in_progress";
}

export function Progress({ of }: { of: OffBoarding }) {
  const { root } = usePlace();
  const isRunning = of.status === "running";
  const invoices = of.invoice_ids.map((id, at, all) => (
    <p>
      <Link to={`${root}/invoices/${id}`}>{all.length > 1 ? `Last invoice ${at + 1}` : "The last invoice"}</Link>
    </p>
  ));
  return (
    <>
      {isRunning && <Polling />}
      {isRunning && <Obstacles of={of.obstacles} orgId={of.org_id} />}
      <Steps of={Object.values(STEPS)} reached={isRunning ? Object.keys(STEPS).indexOf(of.step) : Infinity} />
      <div class="panel">
        <Facts
          of={{
            Started: <Time at={of.created_at} exact />,
            Finished: of.finished_at && <Time at={of.finished_at} exact />,
            By: of.by_platform ? "The platform" : "An owner of the org",
            Reason: of.reason && <span class="verbatim">{of.reason}</span>,
            Invoices: invoices.length > 0 && invoices,
            "Correlation id": <Copyable value={of.correlation_id} what="correlation id" />,
          }}
        />
      </div>
    </>
  );
}
