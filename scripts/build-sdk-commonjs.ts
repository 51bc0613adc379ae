// A CommonJS copy of the built SDK, for loaders that cannot require an ES module, such as jest's. Node itself takes the
// ES module either way, so that a program has one `AppyardError`.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";

const BUILT = join(import.meta.dirname, "../sdk/dist");
const COPY = join(BUILT, "cjs");

rmSync(COPY, { recursive: true, force: true });
for (const name of readdirSync(BUILT, { recursive: true, encoding: "utf8" }).filter((each) => /\.[jt]s$/.test(each))) {
  const text = readFileSync(join(BUILT, name), "utf8");
  mkdirSync(dirname(join(COPY, name)), { recursive: true });
  writeFileSync(join(COPY, name), name.endsWith(".js") ? transformSync(text, { format: "cjs" }).code : text);
}
writeFileSync(join(COPY, "package.json"), '{ "type": "commonjs" }\n');
