// A CommonJS copy of the built SDK, for loaders that cannot require an ES module, such as jest's. Node itself takes the
// ES module either way, so that a program has one `AppyardError`.
import { cpSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";

const SDK = join(import.meta.dirname, "../sdk");
const OUT = join(SDK, "dist/cjs");

buildSync({ entryPoints: [join(SDK, "src/**/*.ts")], outdir: OUT, format: "cjs", platform: "node", target: "es2022" });
writeFileSync(join(OUT, "package.json"), '{ "type": "commonjs" }\n');
for (const name of readdirSync(join(SDK, "dist")).filter((name) => name !== "cjs"))
  cpSync(join(SDK, "dist", name), join(OUT, name), {
    recursive: true,
    filter: (path) => path.endsWith(".d.ts") || statSync(path).isDirectory(),
  });
