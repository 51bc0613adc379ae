import type { ComponentChildren } from "preact";
import type { Option } from "../../form/fields.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Link, TwoLines } from "../../ui/values.js";

/** The platform's lists have only ids. A project beyond the newest thousand goes by its id. */
const MOST = 1_000;

async function take<Item>(list: AsyncIterable<Item>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const item of list) if (items.push(item) >= MOST) break;
  return items;
}

export function useProjectNames(): { show: (projectId: string) => ComponentChildren; options: Option[] } {
  const { client } = usePlace("Platform");
  const read = () => Promise.all([take(client.orgs.list({ limit: 100 })), take(client.projects.list({ limit: 100 }))]);
  const [orgs = [], projects = []] = useQuery(read, [], []).data ?? [];
  const orgNames = new Map(orgs.map(({ id, display_name }) => [id, display_name]));
  return {
    options: projects
      .filter(({ archived_at }) => !archived_at)
      .map(({ id, org_id, display_name }) => ({
        value: id,
        label: `${orgNames.get(org_id) ?? org_id} / ${display_name}`,
      })),
    show(projectId) {
      const project = projects.find(({ id }) => id === projectId);
      if (!project) return <code>{projectId}</code>;
      return (
        <TwoLines under={orgNames.get(project.org_id)}>
          <Link to={`/admin/orgs/${project.org_id}`}>{project.display_name}</Link>
        </TwoLines>
      );
    },
  };
}
