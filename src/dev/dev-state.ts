// What `appyard dev` keeps beside the database, so that a restart has the same keys and leaves its user's changes alone.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { booksSchema, emptyBooks } from "../mock-central/billing.js";
import { newSigningKey } from "../mock-central/issuer.js";
import { writePrivateFile } from "../process/private-file.js";
import { StartupError } from "../process/startup-error.js";

const schema = z.object({
  signing_key: z.string(),
  /** Set once the demo data is whole. */
  seeded_project_id: z.string().optional(),
  /** The month of the first start, so that a start in a later one still invoices it. */
  invoicing_from: z.string().default(() => new Date().toISOString().slice(0, 7)),
  /** Set once the demo org has been put on manual collection. */
  pays_by_transfer: z.boolean().optional(),
  /** API keys, by project id and account name. */
  keys: z.record(z.string(), z.string()),
  central_books: booksSchema,
});

export interface DevState {
  data: z.output<typeof schema>;
  save: () => void;
}

function read(path: string): DevState["data"] {
  if (!existsSync(path)) return schema.parse({ signing_key: newSigningKey(), keys: {}, central_books: emptyBooks() });
  try {
    return schema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    throw new StartupError(`${path} is damaged. Remove it, and new tokens will be issued for the same data.`);
  }
}

export function openDevState(dataDir: string): DevState {
  const path = join(dataDir, "dev-state.json");
  const data = read(path);
  const save = (): void => writePrivateFile(path, JSON.stringify(data, null, 2));
  save();
  return { data, save };
}
