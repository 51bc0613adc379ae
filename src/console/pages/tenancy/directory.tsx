// Every org and project, as the platform sees them.
import type { BreakGlass, Org, Project } from "appyard/sdk";
import { choice, REASON } from "../../form/fields.js";
import { useAddress } from "../../state/address.js";
import { usePlace, useSession } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { DialogAction } from "../../ui/action.js";
import { orUnnamed } from "../../ui/format.js";
import { Empty } from "../../ui/notice.js";
import { LoadedPage, Page, Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { Copyable, Link, Time } from "../../ui/values.js";
import { SuspendOrResume, Suspension } from "../billing/org-page.js";
import { PolicyLayer } from "../policy/layer.js";
import { NewOrg, NewPlace } from "./create.js";

const DURATIONS = [
  { value: 900, label: "15 minutes" },
  { value: 3_600, label: "1 hour" },
  { value: 86_400, label: "1 day" },
];

const COLUMNS = {
  Slug: ({ slug }: Org | Project) => <code>{slug}</code>,
  State: (place: Org | Project) => (
    <Status of={place.archived_at ? "archived" : "suspension" in place && place.suspension ? "suspended" : "active"} />
  ),
  Created: ({ created_at }: Org | Project) => <Time at={created_at} />,
};

/** A platform role counts in a tenant only with a membership there. */
function Enter({ place }: { place: Org | Project }) {
  const { appyard, me, projects } = useSession();
  const { go } = useAddress();
  const kind = "org_id" in place ? "projects" : "orgs";
  const path = `/${kind}/${place.id}`;
  const isMember =
    projects.some(({ id }) => id === place.id) || me.roles.some((role) => role.org_id === place.id && !role.project_id);
  if (isMember) {
    return (
      <Link class="button" to={path}>
        Enter
      </Link>
    );
  }
  return (
    <DialogAction
      needs={kind === "orgs" ? "breakGlassOrg" : "breakGlassProject"}
      label="Break glass"
      title={`Break glass in ${place.display_name}?`}
      fields={{ reason: REASON, expires_in_seconds: choice("For", DURATIONS, { required: true, initial: 900 }) }}
      run={(body: BreakGlass) => appyard.admin[kind].breakGlass(place.id, body)}
      done={() => go(path)}
    >
      You get a membership for a while. The tenant sees it, and your reason.
    </DialogAction>
  );
}

export function AdminOrgsPage() {
  const { orgs } = usePlace("Platform").client;
  return (
    <Page
      title="Orgs"
      about="The platform's tenants."
      actions={
        <>
          <Link class="button" to="/admin/sign-up">
            Sign-up
          </Link>
          <Link class="button" to="/admin/off-boardings">
            Off-boardings
          </Link>
          <NewOrg />
        </>
      }
    >
      <PagedTable
        label="Orgs"
        list={orgs.list}
        search="Search the orgs"
        columns={{ Name: ({ id, display_name }) => <Link to={`/admin/orgs/${id}`}>{display_name}</Link>, ...COLUMNS }}
        actions={(org) => <Enter place={org} />}
        empty={<Empty title="No orgs yet">Make one for your first tenant, or for your own team.</Empty>}
      />
    </Page>
  );
}

export function AdminOrgPage({ id }: { id: string }) {
  const { orgs, projects } = usePlace("Platform").client;
  const create = <NewPlace what="project" needs="provisionProject" create={(body) => projects.create(id, body)} />;
  return (
    <LoadedPage query={useQuery(() => orgs.get(id))}>
      {(org) => (
        <Page
          title={org.display_name}
          parent={["/admin", "Orgs"]}
          about={<Copyable value={id} what="org's id" />}
          actions={
            <>
              <SuspendOrResume org={org} />
              <Link class="button" to={`/admin/orgs/${id}/billing`}>
                Billing
              </Link>
              <Link class="button" to={`/admin/orgs/${id}/off-boarding`}>
                Off-boarding
              </Link>
              <Enter place={org} />
            </>
          }
        >
          <Suspension org={org} />
          <Section title="Projects" actions={!org.archived_at && create}>
            <PagedTable<Project>
              label="Projects"
              list={(paging) => projects.list({ ...paging, org_id: id })}
              search="Search the projects"
              columns={{
                Name: ({ display_name }) => orUnnamed(display_name),
                Id: (project) => <Copyable value={project.id} what="project's id" short={18} />,
                ...COLUMNS,
              }}
              actions={(project) => <Enter place={project} />}
              empty={<Empty title="No projects yet">You can make one, and so can the org's admins.</Empty>}
            />
          </Section>
          <PolicyLayer orgId={id} />
        </Page>
      )}
    </LoadedPage>
  );
}
