// The demo app. Its manifest carries its source, so any bare-metal operator with Node can run it.
import type { Appyard, AppVersion } from "appyard/sdk";

const SOURCE = `import { createServer } from "node:http";

const { greeting } = JSON.parse(process.env.APPYARD_CONFIG);
createServer((request, response) => {
  response.writeHead(200, { "content-type": "text/plain; charset=utf-8", "x-content-type-options": "nosniff" });
  response.end(\`\${greeting} from instance \${process.env.APPYARD_INSTANCE_ID}\\n\`);
}).listen(process.env.PORT, process.env.HOST);
`;

/** Leaves alone a `hello` that is already published, since a version never changes. */
export async function publishHello(admin: Appyard): Promise<{ version: AppVersion; isNew: boolean }> {
  await admin.admin.catalog.put("hello", { display_name: "Hello", category: "demo", publisher: "Appyard" });
  for await (const version of admin.catalog.listVersions("hello")) {
    if (version.version === "1.0.0") return { version, isNew: false };
  }
  const version = await admin.admin.catalog.publish("hello", "1.0.0", {
    runtime_backend: "bare_metal",
    manifest: {
      config_schema: {
        type: "object",
        additionalProperties: false,
        properties: { greeting: { type: "string", maxLength: 200, default: "Hello" } },
      },
      runtime: { command: ["node", "server.mjs"], files: { "server.mjs": SOURCE }, health_path: "/" },
    },
  });
  return { version, isNew: true };
}
