// Calls a running agent from its own host, through a file in its state folder that says where it is.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf, StartupError } from "../process/startup-error.js";
import { routes } from "./generated/routes.js";
import type { operations } from "./generated/types.js";
import { describeAnswer, post } from "./post.js";

export const controlFile = (stateDir: string): string => join(stateDir, "control.json");
export const operatorFile = (stateDir: string, operator: string): string => join(stateDir, `operator-${operator}.json`);

type LocalId = "triggerCapability" | "sweep" | "nag" | "syncRuntimeNeeds";

export async function callLocal<Id extends LocalId>(
  file: string,
  id: Id,
  { type = "", body = {}, timeoutSeconds = 3_600 }: { type?: string; body?: object; timeoutSeconds?: number } = {},
): Promise<operations[Id]["responses"][200]["content"]["application/json"]> {
  let answer;
  try {
    // It is read on each call, since the port and the token change when the agent restarts.
    const { url, token } = JSON.parse(readFileSync(file, "utf8")) as { url: string; token: string };
    const path = routes[id].path.replace("{type}", encodeURIComponent(type));
    answer = await post(
      url + path,
      JSON.stringify(body),
      { headers: { Authorization: `Bearer ${token}` } },
      timeoutSeconds,
    );
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "ENOENT" || code === "ECONNREFUSED" ? "it is not running" : messageOf(error);
    throw new StartupError(`The host agent of ${file} cannot be reached: ${cause}.`);
  }
  if (answer.status !== 200) throw new StartupError(`The host agent refused: ${describeAnswer(answer)}.`);
  return JSON.parse(answer.body.toString()) as never;
}
