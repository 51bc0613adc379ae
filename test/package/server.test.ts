// The whole product, installed as the README says. The git URL has what is committed, and not the working tree.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TOUR } from "../support/dev.js";
import { examplesIn, startExample } from "../support/examples.js";
import { install, pack } from "../support/npm.js";
import { startNode } from "../support/processes.js";

const head = () => execFileSync("git", ["rev-parse", "HEAD"], { encoding: "utf8" }).trim();

test.concurrent.each([
  ["the tarball", pack],
  ["a git URL", () => `git+${pathToFileURL(process.cwd())}#${head()}`],
])(
  "installed from %s, it runs the main job, serves the console, and runs the README's example",
  async (_, source) => {
    const cwd = await install(await source());
    const buildTools = ["prisma", "typescript", "esbuild", "preact", "jest"];
    expect(buildTools.filter((name) => existsSync(join(cwd, "node_modules", name)))).toEqual([]);

    const dev = startNode(["node_modules/.bin/appyard", "dev", "--demo", "--port", "0"], {}, { cwd });
    const [, address] = await dev.printed(/Open the console: (\S+)\n/);
    expect(dev.output).toEqual({ stderr: "", stdout: expect.stringMatching(TOUR) });

    const { url } = JSON.parse(readFileSync(join(cwd, ".appyard/dev/dev.json"), "utf8"));
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
    for (const page of [new URL(script, url), `${url}/docs/swagger-ui.css`])
      expect((await fetch(page)).status).toBe(200);
    expect(await startExample(examplesIn("README.md")[0], cwd).exited).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("Hi from instance"),
    });
    const whoami = ["login --dev", "whoami"].map((line) => ["node_modules/.bin/appyard", ...line.split(" ")]);
    const env = { APPYARD_CONFIG_FILE: join(cwd, "config.json") };
    expect(await startNode(whoami[0], env, { cwd }).exited).toMatchObject({ code: 0 });
    expect((await startNode(whoami[1], env, { cwd }).exited).stdout).toContain("Demo ");
    expect((await dev.stop()).code).toBe(0);
  },
  480_000,
);
