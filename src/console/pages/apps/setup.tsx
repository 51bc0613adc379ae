// Requesting an instance. A checkout that activates an app ends here.
import { useRef } from "preact/hooks";
import { type AppInstanceCreate, type EffectiveList, explainQueue } from "appyard/sdk";
import { choice, count, type Field, NAME, optionsOf, text } from "../../form/fields.js";
import { Form } from "../../form/form.js";
import { type Fields, readValues } from "../../form/root.js";
import { useAddress } from "../../state/address.js";
import { usePlace } from "../../state/place.js";
import { useQuery, useSteady } from "../../state/query.js";
import { words } from "../../ui/format.js";
import { Empty, Loaded } from "../../ui/notice.js";
import { LoadedPage, Page } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { Link } from "../../ui/values.js";
import { lifetimeFields } from "../instances/lifetime.js";
import { MODES, SCOPES } from "../policy/limits.js";
import { Estimate } from "./estimate.js";
import { createMissing, ignoreMissingLinks, linksField, withoutNew } from "./link-fields.js";
import { type Offered, offered, releaseFields, suggestedVersion } from "./release.js";
import { agreesToWait, largestMember, LONGEST_WAIT, Room } from "./room.js";
import { installationState, obstacleOf, type ProjectApp, useProjectApp } from "./project-app.js";

/** While a policy lists what is allowed, a request must name one of those. */
const placement = (label: string, allowed: EffectiveList | undefined): Field =>
  allowed ? choice(label, optionsOf(allowed.value), { required: true, initial: allowed.value[0] }) : text(label);

function Request({ projectApp, offer }: { projectApp: ProjectApp; offer: Offered }) {
  const { app, policy } = projectApp;
  const { client, root, can } = usePlace("Project");
  const { go } = useAddress();
  const { allowed_regions, allowed_skus, allowed_operating_modes, allowed_control_plane_scopes } = policy?.limits ?? {};
  const named = { app_slug: app.slug, display_name: app.display_name };

  const made = useRef(new Map<string, string>()).current;
  const versionOf = ({ app_version }: { app_version?: string }) =>
    offer.versions.find(({ version }) => version === app_version);

  const gpusOf = (values: Partial<AppInstanceCreate>) => largestMember(versionOf(values), values.gpus);

  const check = (values: Partial<AppInstanceCreate>) =>
    client.instances
      .dryRun({ ...named, ...values, links: values.links && withoutNew(values.links) })
      .catch(ignoreMissingLinks);

  async function create(values: AppInstanceCreate): Promise<void> {
    if (values.links) await check(values);
    // The create itself says what is wrong. After a lost answer, only it can tell that it is a repeat.
    const plan = gpusOf(values) > 0 ? await check(values).catch(() => undefined) : undefined;
    if (plan?.queue) {
      if (values.queue_seconds === 0) throw new Error(`${explainQueue(plan.queue)} Allow a wait, or try later.`);
      if (!(await agreesToWait(plan.queue))) return;
    }
    const links = await createMissing(client, offer.links, versionOf(values), { ...named, ...values }, made);
    const { id } = await client.instances.create({ ...named, ...values, links });
    go(`${root}/instances/${id}`);
  }

  const fields: Fields<AppInstanceCreate> = (values) => ({
    display_name: NAME,
    ...releaseFields(offer, values),
    links: linksField(offer.links, versionOf(values)),
    ...lifetimeFields(can("deleteAppInstance")),
    region: placement("Region", allowed_regions),
    sku: placement("SKU", allowed_skus),
    gpus: count("GPUs for each member"),
    queue_seconds: gpusOf(values) > 0 && LONGEST_WAIT,
    operating_mode: choice("Operating mode", optionsOf(allowed_operating_modes?.value ?? MODES, words)),
    control_plane_scope: choice("Scope", optionsOf(allowed_control_plane_scopes?.value ?? SCOPES, words)),
  });

  return (
    <div class="panel narrow">
      <Form
        fields={fields}
        initial={{ ...named, app_version: suggestedVersion(offer.versions) }}
        folded={["Placement", ["region", "sku", "gpus", "queue_seconds", "operating_mode", "control_plane_scope"]]}
        review={(values, draft) => {
          const [version, gpus] = [versionOf(values), gpusOf(values)];
          const { values: request, problems } = readValues(fields, draft);
          return (
            <>
              {version && gpus > 0 && <Room version={version} gpus={gpus} limits={policy?.limits} />}
              <Estimate projectApp={projectApp} request={problems.size === 0 ? request : undefined} dryRun={check} />
            </>
          );
        }}
        check={check}
        label="Create instance"
        submit={create}
      />
    </div>
  );
}

function Offer({ projectApp }: { projectApp: ProjectApp }) {
  const { client } = usePlace("Project");
  const query = useSteady(useQuery(() => offered(client, projectApp.versions), [projectApp.versions], []));
  return <Loaded query={query}>{(offer) => <Request projectApp={projectApp} offer={offer} />}</Loaded>;
}

export function SetupPage({ id }: { id: string }) {
  const { root, can } = usePlace("Project");
  const appPath = `${root}/apps/${id}`;
  return (
    <LoadedPage query={useProjectApp(id)}>
      {(projectApp) => {
        const { app, installation } = projectApp;
        const obstacle = can("createAppInstance") ? obstacleOf(projectApp) : "Your role here cannot create instances.";
        return (
          <Page
            title={`Set up ${app.display_name}`}
            parent={[appPath, app.display_name]}
            badge={installation && <Status of={installationState(app, installation)} />}
            about="Configure an instance, and an operator runs it."
          >
            {obstacle ? (
              <Empty title="No instance can be created" action={<Link to={appPath}>Go to the app</Link>}>
                {obstacle}
              </Empty>
            ) : (
              <Offer projectApp={projectApp} />
            )}
          </Page>
        );
      }}
    </LoadedPage>
  );
}
