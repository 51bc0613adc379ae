// An `appyard dev` of one's own, in a folder where the manual's examples run as they do in a clone.
import { cpSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { newDatabase } from "./database.js";
import { examplesIn, startExample, userFolder } from "./examples.js";
import { startAppyard } from "./processes.js";
import { clientFor } from "./server.js";

/** What `--demo` prints, from the first step of its first tour to the console's address. */
export const TOUR = new RegExp(
  [
    "1\\. Publish.*2\\. Install.*checkout.*3\\. Request.*4\\. Wait +It is waiting.*promise is resolved.*5\\. Run",
    "6\\. Secrets.*fingerprint (\\w{12}).*rotated.*fingerprint (?!\\1)\\w{12}",
    "7\\. Account.*instance.running.*reportWork.*[\\d.]+ instance_seconds",
    "8\\. Remove.*no longer answers.*removed its secret.*uninstalled",
    "1\\. Offer.*2\\. Buy.*ends in 4242.*3\\. Use.*4\\. Invoice.*INV-\\d+ for 6\\.00 EUR.*5\\. Collect.*pi_\\w+ has succeeded",
    "Mock Stripe +http.*Open the console: http\\S+\\n$",
  ].join(".*"),
  "s",
);

export async function newDev() {
  const cwd = userFolder();
  const file = join(cwd, ".appyard/dev/dev.json");
  const { DATABASE_URL = "", APPYARD_DATA_DIR } = await newDatabase();
  cpSync(APPYARD_DATA_DIR, dirname(file), { recursive: true });
  const read = () => JSON.parse(readFileSync(file, "utf8"));
  return {
    cwd,
    file,
    DATABASE_URL,
    read,
    projectAs: (role, dev = read()) => clientFor(dev, dev.tokens[role]).project(dev.project.id),
    async start(...flags) {
      const running = startAppyard(["dev", "--port", "0", ...flags], { DATABASE_URL }, { cwd });
      await running.printed(/Appyard is ready/);
      return running;
    },
    async expectExample(page, output) {
      const { exited } = startExample(examplesIn(page)[0], cwd);
      expect({ page, ...(await exited) }).toMatchObject({
        page,
        code: 0,
        stderr: "",
        stdout: expect.stringMatching(output),
      });
    },
  };
}

export const answerOf = (url) =>
  fetch(url).then(
    (response) => response.text(),
    () => undefined,
  );
