// Values in words.
import type { User } from "appyard/sdk";
import { counted } from "../../formats/counted.js";

/** `project_admin` and `projectAdmin` are both "Project admin", and `baseURL` is "Base URL". */
export function words(identifier: string): string {
  const spaced = identifier
    .replace(/([a-z])([A-Z])(?=[a-z])/g, (_all, last: string, first: string) => `${last} ${first.toLowerCase()}`)
    .replace(/([a-z])(?=[A-Z]{2})/g, "$1 ")
    .replace(/[_.-]+/g, " ")
    .trim();
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

const STEPS = [
  ["day", 86_400],
  ["hour", 3_600],
  ["minute", 60],
] as const;

/** In the largest unit that gives it exactly, such as "90 minutes". */
export function duration(seconds: number): string {
  const [unit, length] = STEPS.find(([, each]) => seconds >= each && seconds % each === 0) ?? ["second", 1];
  return counted(seconds / length, unit);
}

const relative = new Intl.RelativeTimeFormat("en");
const absolute = (timeZone?: string) =>
  new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "long", hourCycle: "h23", timeZone });
const [local, utc] = [absolute(), absolute("UTC")];

/** In the reader's zone unless UTC is asked for. It names the zone. */
export const exactTime = (time: string, inUtc = false): string => (inUtc ? utc : local).format(new Date(time));

/** A day, or a day and a time, is taken to be in UTC. Anything else is the server's to judge. */
export function typedTime(typed: string): string {
  const [, day, time = "00:00"] = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d))?$/.exec(typed) ?? [];
  return day ? `${day}T${time}:00Z` : typed;
}

export function relativeTime(time: string, now: number): string {
  const seconds = (Date.parse(time) - now) / 1000;
  const step = STEPS.find(([, length]) => Math.abs(seconds) >= length);
  if (!step) return seconds > 5 ? "in under a minute" : "just now";
  return relative.format(Math.round(seconds / step[1]), step[0]);
}

/** Groups the digits of a decimal string. It never becomes a float, so money stays exact. */
export { grouped as decimal } from "../../formats/money.js";

/** A slug starts with a letter, so "3M" becomes `x-3m`. */
export const slugOf = (name: string): string =>
  name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-/, "")
    .replace(/^(?=\d)/, "x-")
    .slice(0, 63)
    .replace(/-$/, "");

export const orUnnamed = (name: string): string => (/[^\s\p{DI}]/u.test(name) ? name : "Unnamed");

export const nameOfUser = (user: Pick<User, "display_name" | "email" | "id" | "erased_at">): string =>
  user.erased_at ? `Erased user ${user.id.slice(0, 8)}` : (user.display_name ?? user.email ?? user.id);
