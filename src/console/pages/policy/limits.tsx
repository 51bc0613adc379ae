// The keys of a policy: how they are edited, and what they come to for one app.
import type { EffectivePolicy, EntitlementPut, Policy, PolicyLayer, PolicyOverrides } from "appyard/sdk";
import { choices, count, type Field, flag, group, optionsOf, texts } from "../../form/fields.js";
import { usePlace } from "../../state/place.js";
import { unlessMissing, useQuery } from "../../state/query.js";
import { EditAction } from "../../ui/action.js";
import { words } from "../../ui/format.js";
import { Empty } from "../../ui/notice.js";
import { Section } from "../../ui/page.js";
import { Table } from "../../ui/table.js";
import { Tags } from "../../ui/values.js";

export const MODES = ["tenant_dedicated", "platform_managed"];
export const SCOPES = ["project", "tenant", "platform"];

const ALLOWING = { whenEmpty: "An empty list allows nothing. Unset it to inherit." };

export const OVERRIDES: Record<keyof PolicyOverrides, Field> = {
  max_instances_per_project: count("Instances of an app in a project"),
  max_gpus_per_instance: count("GPUs of an instance"),
  allowed_regions: texts("Regions", ALLOWING),
  allowed_skus: texts("SKUs", ALLOWING),
  artifact_source_allowlist: texts("Artifact hosts", { ...ALLOWING, hint: "Such as *.example.com." }),
  allowed_operating_modes: choices("Operating modes", optionsOf(MODES, words), ALLOWING),
  allowed_control_plane_scopes: choices("Scopes", optionsOf(SCOPES, words), ALLOWING),
};

export const POLICY: Record<keyof Policy, Field> = {
  max_gpus_per_org: count("GPUs of an org"),
  ...OVERRIDES,
  allowed_apps: texts("Allowed apps", ALLOWING),
  denied_apps: texts("Denied apps", { whenEmpty: "An empty list denies nothing. Unset it to inherit." }),
  max_projects_per_org: count("Projects of an org"),
  max_service_accounts_per_org: count("Service accounts of an org"),
  max_api_keys_per_org: count("API keys of an org"),
  max_invitations_per_org: count("Open invitations of an org"),
  max_group_memberships_per_org: count("Group roles of an org"),
  max_webhook_sources_per_org: count("Webhook sources of an org"),
  max_artifacts_per_org: count("Artifacts of an org"),
  max_pending_promises_per_org: count("Pending promises of an org"),
};

export const INHERITANCE = "What is not set is inherited, and 0 allows none.";

const LAYERS: Record<PolicyLayer, string> = {
  global: "The platform's global policy",
  tenant: "The platform's policy for this org",
  project: "This project's entitlement",
  plan: "This project's plan",
};

interface Limit {
  key: string;
  value: number | string[];
  layer?: PolicyLayer;
}

export const labelOfLimit = (key: string): string => POLICY[key as keyof Policy]?.label ?? key;

export const LimitValue = ({ name, value }: { name: string; value: Limit["value"] }) =>
  typeof value === "number" ? (
    <>At most {value}</>
  ) : (
    <Tags values={value} otherwise={name === "denied_apps" ? "Nothing is denied" : "Nothing is allowed"} />
  );

export const LimitTable = ({ rows, empty }: { rows: Limit[]; empty: string }) => (
  <Table
    label="Limits"
    rows={rows}
    columns={{
      Limit: ({ key }) => labelOfLimit(key),
      Value: ({ key, value }) => <LimitValue name={key} value={value} />,
      "Comes from": rows.some(({ layer }) => layer) && (({ layer }) => layer && LAYERS[layer]),
    }}
    empty={<Empty title="No limits">{empty}</Empty>}
  />
);

export function EditEntitlement({ slug, exists }: { slug: string; exists: boolean }) {
  const { entitlements } = usePlace("Project").client;
  return (
    <EditAction
      needs="putEntitlement"
      label={exists ? "Edit the entitlement" : "Entitle"}
      title={`Entitlement to ${slug}`}
      confirm="Save"
      fields={{
        enabled: flag("This project may run the app", { initial: true }),
        allow_expiry: flag("Members and pipelines may give their instances an expiry", {
          hint: "An instance is deleted when it expires.",
        }),
        policy_overrides: group("Narrower limits", OVERRIDES, { hint: INHERITANCE }),
      }}
      read={() => entitlements.get(slug).catch(unlessMissing)}
      run={(body: EntitlementPut, unchanged) => entitlements.put(slug, body, unchanged)}
      done="The entitlement is saved."
    />
  );
}

export function Limits({ policy: { app_slug: slug, limits } }: { policy: EffectivePolicy }) {
  const { entitlements } = usePlace("Project").client;
  const { data: all } = useQuery(() => entitlements.list({ limit: 100 }).toArray());
  const edit = all && <EditEntitlement slug={slug} exists={all.some(({ app_slug }) => app_slug === slug)} />;
  return (
    <Section title="Limits" about="The policy that holds for this app in this project." actions={edit}>
      <LimitTable
        rows={Object.entries(limits).map(([key, limit]) => ({ key, ...limit }))}
        empty="Neither the platform nor this project limits the app."
      />
    </Section>
  );
}
