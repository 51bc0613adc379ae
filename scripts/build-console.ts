// Bundles the web console into dist/console. Each name has a hash of its content, so browsers can keep it for good.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type BuildOptions } from "esbuild";

const ROOT = join(import.meta.dirname, "..");
const OUT = join(ROOT, "dist/console");

rmSync(OUT, { recursive: true, force: true });
const options = {
  absWorkingDir: ROOT,
  entryNames: "[name]-[hash]",
  outdir: OUT,
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: ["chrome123", "firefox128", "safari17.5"],
  metafile: true,
  logLevel: "warning",
} satisfies BuildOptions;

// It is built apart, since splitting would move what it shares with the rest into a file that every page waits for.
const { metafile: check } = await build({ ...options, entryPoints: ["src/console/runtime-check.ts"] });
const external = { external: true, path: `./${basename(Object.keys(check.outputs)[0] ?? "")}` };
// Splitting puts what it shares with the pages that are loaded on demand into chunks, which the page preloads.
const { metafile: main } = await build({
  ...options,
  entryPoints: { main: "src/console/main.tsx", style: "src/console/styles/index.css", icon: "src/console/icon.svg" },
  loader: { ".svg": "copy" },
  plugins: [
    { name: "on-demand", setup: (build) => build.onResolve({ filter: /\/runtime-check\.js$/ }, () => external) },
  ],
});

// The bundle is a copy of other makers' code, whose licences ask to go with it.
const bundled = new Set(
  Object.keys({ ...main.inputs, ...check.inputs }).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  ),
);
const licenceOf = (folder: string): string => {
  const name = readdirSync(join(ROOT, folder)).find((each) => /^licen[cs]e/i.test(each));
  const read = (file: string) => readFileSync(join(ROOT, folder, file), "utf8");
  const about = JSON.parse(read("package.json")) as Record<string, string | undefined>;
  if (name) return `${about.name}\n\n${read(name)}`;
  if (!about.license) throw new Error(`${folder} names no licence.`);
  return `${about.name}\n\nBy ${about.author}, under the ${about.license} licence: ${about.repository}\n`;
};
writeFileSync(join(OUT, "licences.txt"), [...bundled].map(licenceOf).join("\n\n"));
