// Where someone lands, and the list of all their projects.
import { useLayoutEffect } from "preact/hooks";
import { readCredentials } from "../../sign-in/credentials.js";
import { useAddress } from "../../state/address.js";
import { type Place, type Session, useSession } from "../../state/place.js";
import { orUnnamed } from "../../ui/format.js";
import { Empty } from "../../ui/notice.js";
import { Page, Section } from "../../ui/page.js";
import { Link } from "../../ui/values.js";
import { NewOrg } from "../tenancy/create.js";
import { ProjectCards, useProjectSearch } from "../tenancy/project-cards.js";

const LAST_PROJECT = "appyard-last-project";

export function rememberPlace(place: Place): void {
  if (place.level === "Project") localStorage.setItem(LAST_PROJECT, place.project.id);
}

const maySignUp = ({ signInOptions: { sign_up = "off" }, can }: Session): boolean => sign_up !== "off" && can("signUp");

function landingOf(session: Session): string {
  const { projects, me } = session;
  if (me.roles.length === 0 && maySignUp(session)) return "/sign-up";
  const open = projects.filter(({ archived_at }) => !archived_at);
  const project =
    open.find(({ id }) => id === localStorage.getItem(LAST_PROJECT)) ??
    // Of the projects of `appyard dev`, that one has an operator.
    open.find(({ slug }) => open.length === 1 || (slug === "demo" && readCredentials()?.kind === "demo"));
  return project ? `/projects/${project.id}` : "/projects";
}

export function HomePage() {
  const session = useSession();
  const { go } = useAddress();
  useLayoutEffect(() => go(landingOf(session), { replace: true }), []);
  return null;
}

export function ProjectsPage() {
  const session = useSession();
  const { orgs, projects, can } = session;
  const { found, isSearching, box, noMatch } = useProjectSearch(projects);
  const within = (orgId: string) => found.filter(({ org_id }) => org_id === orgId);
  const known = new Set(orgs.map(({ id }) => id));
  const orgless = found.filter(({ org_id }) => !known.has(org_id));
  const ownOrg = maySignUp(session) && !can("createOrg") && (
    <Link class="button" to="/sign-up">
      Make an org
    </Link>
  );
  return (
    <Page title="Projects" about="The projects that you have a part in, by org." actions={ownOrg}>
      {box}
      {noMatch}
      {orgs
        .filter(({ id }) => !isSearching || within(id).length > 0)
        .map(({ id, display_name }) => (
          <Section key={id} title={orUnnamed(display_name)} actions={<Link to={`/orgs/${id}`}>Go to the org</Link>}>
            <ProjectCards projects={within(id)} />
          </Section>
        ))}
      {orgless.length > 0 && <ProjectCards projects={orgless} />}
      {orgs.length + projects.length === 0 &&
        (can("createOrg") ? (
          <Empty title="Begin with an org" action={<NewOrg />}>
            An org is a tenant, and its projects are where apps run. You will be its owner.
          </Empty>
        ) : (
          <Empty title="You are not in a project yet" action={<Link to="/account">See your user id</Link>}>
            Ask a project's admin for an invitation link, or give them your user id.
          </Empty>
        ))}
    </Page>
  );
}
