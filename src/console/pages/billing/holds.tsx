// What keeps an org's or a project's instances from running, above each of its pages.
import type { BillingHold } from "appyard/sdk";
import { type OrgPlace, type ProjectPlace, usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Notice } from "../../ui/notice.js";
import { Link } from "../../ui/values.js";

type Hold = Pick<BillingHold, "cause" | "reason" | "org_id" | "project_id" | "project_name">;

/** More than a project can have, which is one of each cause and its own budget's. An org may have one for each project. */
const MOST_SHOWN = 6;

export async function readHolds(place: ProjectPlace | OrgPlace): Promise<Hold[]> {
  if (place.can(`list${place.level}BillingHolds`))
    return (await place.client.billingHolds.list({ limit: 100 }).page()).items;
  return [];
}

function wordsOf({ cause, project_id, project_name }: Hold, level: string): [string, string] {
  const whose = !project_id ? "The org" : level === "Project" ? "This project" : `The project ${project_name}`;
  const admin = project_id ? "A project admin" : "An admin of the org";
  const texts: Record<Hold["cause"], [string, string]> = {
    suspension: ["The org is suspended", "Ask the platform team to resume it."],
    unpaid: ["The org is suspended for not paying", "An admin of the org can pay what is owed, which resumes it."],
    budget: [`${whose} has reached its budget`, `${admin} can raise the budget. It begins anew each month.`],
    spending_limit: [
      "The org has reached its spending limit",
      "Ask the platform team to raise the limit. It begins anew each month.",
    ],
    prepaid_balance: ["The org has no prepaid credit left", "Ask the platform team for more credit."],
    off_boarding: ["The org is being closed", "An owner of the org can see how far that has got."],
  };
  return texts[cause];
}

function Banner({ hold }: { hold: Hold }) {
  const { level, can } = usePlace();
  const [headline, advice] = wordsOf(hold, level);
  const mayLook = can(hold.project_id && level === "Project" ? "getProjectSpending" : "getOrgSpending");
  const place = hold.project_id ? `/projects/${hold.project_id}` : `/orgs/${hold.org_id}`;
  return (
    <Notice tone="warn">
      <strong>{headline}, so its instances are stopped and no new one can be created.</strong>
      {hold.cause === "suspension" && <p class="verbatim">{hold.reason}</p>}
      <p>
        {advice} Data is kept, and instances then start again by themselves.{" "}
        {hold.cause !== "suspension" && "This does not pause monthly fees. "}
        {mayLook && <Link to={`${place}/billing`}>See billing</Link>}
      </p>
    </Notice>
  );
}

export function HoldBanners() {
  const place = usePlace("Project", "Org");
  const { data = [] } = useQuery(() => readHolds(place));
  const holds = data.toSorted((one, other) => Number(Boolean(one.project_id)) - Number(Boolean(other.project_id)));
  // Somebody with a part in only its projects may read the org, but not its holds.
  if (place.level === "Org" && place.org.suspension && !place.can("listOrgBillingHolds")) {
    const { id: org_id, suspension } = place.org;
    return <Banner hold={{ cause: "suspension", ...suspension, org_id, project_id: null, project_name: null }} />;
  }
  return (
    <>
      {holds.slice(0, MOST_SHOWN).map((hold) => (
        <Banner hold={hold} />
      ))}
      {holds.length > MOST_SHOWN && <Notice tone="warn">More projects have reached their budgets.</Notice>}
    </>
  );
}
