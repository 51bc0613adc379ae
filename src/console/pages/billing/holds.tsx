// What keeps an org's or a project's instances from running, above each of its pages.
import type { BillingHold } from "appyard/sdk";
import { useAddress } from "../../state/address.js";
import { usePayer } from "../../state/payer.js";
import { type OrgPlace, type ProjectPlace, usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Notice } from "../../ui/notice.js";
import { Link } from "../../ui/values.js";
import { Remedies, UnpaidBanner } from "../payments/unpaid.js";

type Hold = Pick<BillingHold, "cause" | "reason" | "org_id" | "project_id" | "project_name">;

/** More than a project can have, which is one of each cause and its own budget's. An org may have one for each project. */
const MOST_SHOWN = 6;

export async function readHolds(place: ProjectPlace | OrgPlace): Promise<Hold[]> {
  if (place.can(`list${place.level}BillingHolds`))
    return (await place.client.billingHolds.list({ limit: 100 }).page()).items;
  return [];
}

type Stop = Exclude<Hold["cause"], "off_boarding">;

function wordsOf(cause: Stop, { project_id, project_name }: Hold, level: string, mayPay: boolean): [string, string] {
  const whose = !project_id ? "The org" : level === "Project" ? "This project" : `The project ${project_name}`;
  const admin = project_id ? "A project admin" : "An admin of the org";
  const texts: Record<Stop, [string, string]> = {
    suspension: ["The org is suspended", "Only the platform team can resume it."],
    unpaid: [
      "The org is suspended for not paying",
      mayPay ? "Paying what is owed resumes it." : "An admin of the org can pay what is owed, which resumes it.",
    ],
    budget: [`${whose} has reached its budget`, `${admin} can raise the budget. It begins anew each month.`],
    spending_limit: [
      "The org has reached its spending limit",
      "The platform team can raise the limit. It begins anew each month.",
    ],
    prepaid_balance: [
      "The org has no prepaid credit left",
      mayPay ? "Top it up under the org's Billing." : "An admin of the org can get more.",
    ],
  };
  return texts[cause];
}

function Leaving({ orgId }: { orgId: string }) {
  const place = usePlace();
  const page = `/orgs/${orgId}/off-boarding`;
  const mayLook = (usePayer()?.org ?? place).can("getOffBoarding");
  if (useAddress().path === page) return null;
  return (
    <Notice tone="warn">
      <strong>The org is being off-boarded, so its instances are deleted and it takes nothing new.</strong>
      {mayLook && <Link to={page}>See how far that has come</Link>}
    </Notice>
  );
}

function Banner({ hold }: { hold: Hold }) {
  const { level, can } = usePlace();
  const payer = usePayer();
  const { cause } = hold;
  if (cause === "off_boarding") return <Leaving orgId={hold.org_id} />;
  const [headline, advice] = wordsOf(cause, hold, level, Boolean(payer));
  const isOfOrg = !hold.project_id;
  const mayLook = (isOfOrg && payer) || can(!isOfOrg && level === "Project" ? "getProjectSpending" : "getOrgSpending");
  const place = isOfOrg ? `/orgs/${hold.org_id}` : `/projects/${hold.project_id}`;
  return (
    <Notice tone="warn">
      <strong>{headline}, so its instances are stopped and no new one can be created.</strong>
      {cause === "suspension" && <p class="verbatim">{hold.reason}</p>}
      <p>
        {advice} Data is kept, and instances then start again by themselves.{" "}
        {cause !== "suspension" && cause !== "unpaid" && "This does not pause monthly fees. "}
        {mayLook && <Link to={`${place}/billing`}>See billing</Link>}
      </p>
      {cause === "unpaid" && payer && <Remedies payer={payer} />}
    </Notice>
  );
}

export function HoldBanners() {
  const place = usePlace("Project", "Org");
  const payer = usePayer();
  const { data = [] } = useQuery(() => readHolds(place));
  const holds = data.toSorted((one, other) => Number(Boolean(one.project_id)) - Number(Boolean(other.project_id)));
  // Somebody with a part in only its projects may read the org, but not its holds.
  if (place.level === "Org" && place.org.suspension && !place.can("listOrgBillingHolds")) {
    const { id: org_id, suspension } = place.org;
    return <Banner hold={{ ...suspension, org_id, project_id: null, project_name: null }} />;
  }
  return (
    <>
      {payer && !holds.some(({ cause }) => cause === "unpaid") && <UnpaidBanner payer={payer} />}
      {holds.slice(0, MOST_SHOWN).map((hold) => (
        <Banner hold={hold} />
      ))}
      {holds.length > MOST_SHOWN && <Notice tone="warn">More projects have reached their budgets.</Notice>}
    </>
  );
}
