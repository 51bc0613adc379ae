import { usePlace } from "../../state/place.js";
import { Action } from "../../ui/action.js";
import { download } from "../../ui/download.js";

const EXPORT_MS = 600_000;

export function Export() {
  const { client, org } = usePlace("Org");
  return (
    <Action
      needs="exportOrg"
      label="Export the records"
      run={() => client.export({ timeoutMs: EXPORT_MS })}
      done={(lines) => download(`${org.slug}.ndjson`, new Blob([lines], { type: "application/x-ndjson" }))}
    />
  );
}
