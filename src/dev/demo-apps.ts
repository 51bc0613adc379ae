// The demo apps. Each manifest carries its source, so any bare-metal operator with Node can run it.
import type { AppPut, Appyard, JsonObject, Manifest, Needs } from "appyard/sdk";

interface DemoApp {
  app: AppPut;
  config: JsonObject;
  needs?: Needs;
  stateless?: boolean;
  components: Manifest["components"];
  source: string;
}

const serving = (setUp: string, answer: string): string => `import { createServer } from "node:http";

${setUp}
createServer((request, response) => {
  response.writeHead(200, { "content-type": "text/plain; charset=utf-8", "x-content-type-options": "nosniff" });
  response.end(${answer});
}).listen(process.env.PORT, process.env.HOST);
`;

const DEMO = { category: "demo", publisher: "Appyard" };

function iconOf(colour: string, strokes: string): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="6" fill="${colour}"/>
<path d="${strokes}" fill="none" stroke="#fff" stroke-width="2" stroke-linecap="round" stroke-linejoin="round"/></svg>`;
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}

const DEMO_APPS = {
  hello: {
    app: {
      ...DEMO,
      display_name: "Hello",
      icon: iconOf("#0b7150", "M8 9h16v11h-8l-5 4v-4H8z"),
      description: `A small web server that answers every request with a greeting.

- Set \`greeting\` to change what it says.
- Add members, up to three, to see an instance grow.
- Ask for GPUs, and it names those that it was given.`,
    },
    stateless: true,
    components: [{ key: "main", min_replicas: 1, max_replicas: 3 }],
    config: { greeting: { type: "string", maxLength: 200, default: "Hello" } },
    source: serving(
      `const { greeting } = JSON.parse(process.env.APPYARD_CONFIG);
const gpus = process.env.CUDA_VISIBLE_DEVICES ? ", on " + process.env.CUDA_VISIBLE_DEVICES : "";`,
      "`${greeting} from instance ${process.env.APPYARD_INSTANCE_ID}${gpus}\\n`",
    ),
  },
  notebook: {
    app: {
      ...DEMO,
      display_name: "Notebook",
      requires_activation: true,
      icon: iconOf("#6b3fc0", "M10 7h13v18H10zM14 12h5M14 16h5M8 11h2M8 21h2"),
      description: `A paid app that keeps its data between starts, and gets a secret from its host's agent.

**Install** and **activate** it to try a checkout, which charges nothing here. Its page counts its starts, and shows
the fingerprint of its secret.`,
    },
    config: { title: { type: "string", maxLength: 200, default: "Notebook" } },
    components: [{ key: "main", max_replicas: 1 }],
    needs: { session: { type: "secret" } },
    source: serving(
      `import { createHash } from "node:crypto";
import { appendFileSync, readFileSync } from "node:fs";
const { title } = JSON.parse(process.env.APPYARD_CONFIG);
appendFileSync("starts", ".");
const starts = readFileSync("starts").length;
// The file is read each time, so that a rotation shows.
const secret = () => JSON.parse(readFileSync(process.env.APPYARD_NEEDS_DIR + "/session")).secret;
const fingerprint = () => createHash("sha256").update(secret()).digest("hex").slice(0, 12);`,
      "`${title}, on its start number ${starts}, has a secret with the fingerprint ${fingerprint()}\\n`",
    ),
  },
  studio: {
    app: {
      ...DEMO,
      display_name: "Studio",
      icon: iconOf("#b4530a", "M8 10h16v12H8zM14 13l5 3-5 3z"),
      description: `An app that Appyard sells by itself, with no billing service.

**Install** it, and **activate** it with a plan. Its fee and its hours then count against budgets, and go on invoices.`,
    },
    stateless: true,
    components: [{ key: "main", max_replicas: 1 }],
    config: {},
    source: serving(
      `const gpus = process.env.CUDA_VISIBLE_DEVICES || "no GPU";`,
      "`Studio ${process.env.APPYARD_INSTANCE_ID} is running, on ${gpus}\\n`",
    ),
  },
} satisfies Record<string, DemoApp>;

/** Returns whether it was new. One that is published already is left alone, since a version never changes. */
export async function publishDemoApp(admin: Appyard, slug: keyof typeof DEMO_APPS): Promise<boolean> {
  const { app, config, needs, stateless, components, source }: DemoApp = DEMO_APPS[slug];
  await admin.admin.catalog.put(slug, app);
  for await (const { version } of admin.catalog.listVersions(slug)) if (version === "1.0.0") return false;
  await admin.admin.catalog.publish(slug, "1.0.0", {
    runtime_backend: "bare_metal",
    manifest: {
      needs,
      stateless,
      components,
      config_schema: { type: "object", additionalProperties: false, properties: config },
      runtime: { command: ["node", "server.mjs"], files: { "server.mjs": source }, health_path: "/" },
    },
  });
  return true;
}
