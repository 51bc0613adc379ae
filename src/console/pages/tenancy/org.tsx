import { usePlace, useSession } from "../../state/place.js";
import { Page } from "../../ui/page.js";
import { Export } from "../off-boarding/export.js";
import { NewPlace } from "./create.js";
import { ProjectCards, useProjectSearch } from "./project-cards.js";

export function OrgPage() {
  const { client, org } = usePlace("Org");
  const { found, box, noMatch } = useProjectSearch(useSession().projects.filter(({ org_id }) => org_id === org.id));
  const create = <NewPlace what="project" needs="createProject" create={client.projects.create} under="/projects" />;
  return (
    <Page
      title={org.display_name}
      about="The org's projects that you have a part in."
      actions={org.archived_at ? <Export /> : create}
    >
      {box}
      {noMatch || <ProjectCards projects={found} />}
    </Page>
  );
}
