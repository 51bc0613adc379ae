// Archiving an org or a project, and what stands in the way.
import { AppyardError, type ArchiveObstacle } from "appyard/sdk";
import { useAddress } from "../../state/address.js";
import { usePlace } from "../../state/place.js";
import { DialogAction } from "../../ui/action.js";
import { showMessage } from "../../ui/dialog.js";
import { orUnnamed } from "../../ui/format.js";
import { Link } from "../../ui/values.js";

const REMEDIES: Record<ArchiveObstacle["kind"], { title: string; path: (id: string) => string }> = {
  instance: { title: "Instances to delete", path: (id) => `/instances/${id}` },
  installation: { title: "Apps to uninstall", path: (id) => `/apps/${id}` },
  backup: { title: "Backups to remove", path: () => "/backups" },
  attachment: { title: "Shared runtimes to detach", path: () => "/shared-runtimes" },
};

function Obstacle({ of: { kind, count, items } }: { of: ArchiveObstacle }) {
  const { level } = usePlace();
  const { title, path } = REMEDIES[kind];
  return (
    <div>
      <h3>{title}</h3>
      <ul>
        {items.map(({ id, display_name, project_id, project_name }) => (
          <li>
            <p>
              <Link to={`/projects/${project_id}${path(id)}`}>{display_name}</Link>
              {level === "Org" && <span class="muted"> in {orUnnamed(project_name)}</span>}
            </p>
          </li>
        ))}
      </ul>
      {count > items.length && <p class="muted">And {count - items.length} more.</p>}
    </div>
  );
}

function obstaclesIn(error: unknown): ArchiveObstacle[] {
  if (error instanceof AppyardError && error.details?.obstacles) return error.details.obstacles;
  throw error;
}

export function Archive() {
  const { client, level, name, root } = usePlace("Project", "Org");
  const { go } = useAddress();
  const list = (obstacles: ArchiveObstacle[]) =>
    showMessage(
      `${orUnnamed(name)} cannot be archived yet`,
      obstacles.map((each) => <Obstacle of={each} />),
    );
  return (
    <DialogAction
      needs={`archive${level}`}
      label="Archive"
      title={`Archive ${orUnnamed(name)}?`}
      look="danger"
      run={() => client.archive().then(() => [], obstaclesIn)}
      done={(obstacles) => (obstacles.length > 0 ? list(obstacles) : go(root))}
    >
      It closes for good{level === "Org" && ", with all its projects"}, and its service accounts are revoked. Every
      instance must be deleted, every app uninstalled and every shared runtime detached first.
      {level === "Org" && " Off-boarding does all that for you, and settles the last bill."}
    </DialogAction>
  );
}
