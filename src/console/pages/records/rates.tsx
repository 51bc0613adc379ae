import type { Rate } from "appyard/sdk";
import { usePlace } from "../../state/place.js";
import { exactTime, words } from "../../ui/format.js";
import { Empty } from "../../ui/notice.js";
import { Page } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { None, Time, TwoLines } from "../../ui/values.js";
import { useOrgFilter } from "../platform/across.js";
import { AddRate, ChangePrice, EndRate } from "./add-rate.js";
import { ThingLink } from "./links.js";
import { priceOf, unitName } from "./quantities.js";

function Limits({ of: { org_id, org_name, app_slug, operating_mode, sku } }: { of: Rate }) {
  const others = [app_slug && `App ${app_slug}`, operating_mode && words(operating_mode), sku && `SKU ${sku}`];
  return (
    <TwoLines under={others.filter(Boolean).join(" · ")}>
      {org_id ? (
        <ThingLink of={{ type: "org", id: org_id, org_id }}>{org_name ?? org_id}</ThingLink>
      ) : (
        <None>Every org</None>
      )}
    </TwoLines>
  );
}

function stateOf({ effective_from, effective_until, replaced_at }: Rate): string {
  const now = new Date().toISOString();
  if (effective_until && effective_until <= now) return "ended";
  if (replaced_at && (replaced_at <= now || replaced_at === effective_from)) return "replaced";
  return effective_from > now ? "upcoming" : "active";
}

const ABOUT = "A rate for an org wins over one for an app, then a mode, then a SKU. Usage that no rate covers is free.";

const TABLE = {
  label: "Rates",
  search: "Search by unit, app or SKU",
  columns: {
    Unit: ({ unit, warnings }: Rate) => <TwoLines under={warnings.join(" ")}>{unitName(unit)}</TwoLines>,
    Price: (rate: Rate) => <span class="figure">{priceOf(rate)}</span>,
    For: (rate: Rate) => <Limits of={rate} />,
    From: ({ effective_from, effective_until, replaced_at }: Rate) => {
      const [until] = [effective_until, replaced_at].filter(Boolean).sort();
      return (
        <TwoLines under={until && `Until ${exactTime(until, true)}`}>
          <Time at={effective_from} exact="UTC" />
        </TwoLines>
      );
    },
    State: (rate: Rate) => <Status of={stateOf(rate)} />,
  },
  empty: <Empty title="No rates yet">All usage is free until there is one.</Empty>,
};

export function OrgRatesPage() {
  const { client } = usePlace("Org");
  return (
    <Page title="Rates" about={ABOUT}>
      <PagedTable<Rate> {...TABLE} list={(paging) => client.listRates(paging)} />
    </Page>
  );
}

export function RatesPage() {
  const { billing } = usePlace("Platform").client;
  const [org_id, orgs] = useOrgFilter();
  return (
    <Page title="Rates" about={ABOUT} actions={<AddRate />}>
      <div class="row">{orgs}</div>
      <PagedTable<Rate>
        {...TABLE}
        list={(paging) => billing.listRates({ ...paging, org_id })}
        filters={[org_id]}
        actions={(rate) =>
          ["active", "upcoming"].includes(stateOf(rate)) && (
            <>
              <ChangePrice of={rate} isUpcoming={stateOf(rate) === "upcoming"} />
              {!rate.effective_until && <EndRate of={rate} isUpcoming={stateOf(rate) === "upcoming"} />}
            </>
          )
        }
        empty={
          org_id ? (
            <Empty title="This org has no rates of its own">Those for every org apply to it.</Empty>
          ) : (
            TABLE.empty
          )
        }
      />
    </Page>
  );
}
