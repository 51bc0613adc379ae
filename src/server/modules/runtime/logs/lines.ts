// Makes an operator's lines fit for a reader: with no secret that the server knows, and nothing that a terminal would obey.
import { LRUCache } from "lru-cache";
import { stepsOfPointer, valueAt } from "../../../../formats/json.js";
import { Masker } from "../../../../formats/mask.js";
import { invalidField } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { isRealTime } from "../../../contract/time.js";
import type { Client } from "../../../db/index.js";
import type { Keyring } from "../../platform/secrets/index.js";
import { credentialsOf, type Instance, linkValuesOf, otherCredentialsOf, wholeConfig } from "../instances/index.js";

type Line = Schemas["LogLine"];
export type CleanerOf = (db: Client, instance: Instance) => Promise<(lines: Line[]) => Line[]>;

const LONGEST_LINE = 8_192;
const CACHE_BYTES = 64 * 1024 * 1024;
const OBEYED = /(?!\t)[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

const escaped = (text: string): string =>
  text.toWellFormed().replace(OBEYED, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** A workload of the release before or after the instance's own may be writing too. */
function hiddenConfigOf(keyring: Keyring, instance: Instance): unknown[] {
  const { id, next_release: next, previous_release: previous } = instance;
  const releases = [
    instance,
    next && { ...next, id, sealed_config: instance.sealed_next_config },
    previous && { ...previous, id, sealed_config: instance.sealed_previous_config },
  ];
  return releases.flatMap((release) => {
    if (!release) return [];
    const config = wholeConfig(keyring, release);
    return release.hidden_config.map((pointer) => valueAt(config, stepsOfPointer(pointer)));
  });
}

async function secretsOf(db: Client, keyring: Keyring, instance: Instance): Promise<unknown[]> {
  const where = { app_instance_id: instance.id, state: "resolved" };
  const gates = instance.gates.length > 0 ? await db.durablePromise.findMany({ where, select: { value: true } }) : [];
  const linked = [instance, { ...instance, links: instance.next_release?.links ?? null }];
  const links = await Promise.all(linked.map((each) => linkValuesOf(db, keyring, each, "empty")));
  return [
    credentialsOf(keyring, instance),
    links.flatMap((each) => Object.values(each ?? {})).map(({ credentials }) => credentials),
    otherCredentialsOf(keyring, instance),
    hiddenConfigOf(keyring, instance),
    gates,
  ];
}

export function checkLine({ at, text }: Line, index: number): void {
  if (at !== null && !isRealTime(at)) throw invalidField(`items[${index}].at`, "must be a real time, with its zone");
  if (text.length > LONGEST_LINE)
    throw invalidField(`items[${index}].text`, `must be at most ${LONGEST_LINE} characters`);
}

function cleaned(masker: Masker, { at, member_id, source, text }: Line): Line {
  return {
    at: at && new Date(at).toISOString(),
    member_id: member_id && member_id.toLowerCase(),
    ...(source && { source: escaped(source) }),
    text: escaped(masker.mask(text)),
  };
}

/** Every change to an instance's secrets raises its revision. */
export function createCleaner(keyring: Keyring): CleanerOf {
  const maskers = new LRUCache<string, Masker>({
    ...{ max: 1_000, maxSize: CACHE_BYTES, ttl: 60_000, ttlAutopurge: true, updateAgeOnGet: true },
    sizeCalculation: ({ bytes }) => Math.min(bytes, CACHE_BYTES / 2),
  });
  return async (db, instance) => {
    const key = `${instance.id} ${instance.revision}`;
    const masker = maskers.get(key) ?? new Masker(await secretsOf(db, keyring, instance));
    maskers.set(key, masker);
    return (lines) => lines.map((line) => cleaned(masker, line));
  };
}
