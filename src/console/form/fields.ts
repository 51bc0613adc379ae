// What a form is made of. An app's config_schema and the console's own dialogs are both described in these terms.
import { slugOf } from "../ui/format.js";
import type { Find } from "../ui/lookup.js";

export interface About {
  label: string;
  hint?: string;
  warning?: string;
  required?: boolean;
  /** What the field holds to begin with. */
  initial?: unknown;
  /** What the server fills in when the field is left out. It is shown and never sent, so a later version can change it. */
  fallback?: unknown;
  secret?: boolean;
  /** It is a field of a secret object that is kept, so it stays if it is left blank, and null removes it. */
  kept?: boolean;
  /** The marker of the secret that is stored here. */
  keptAs?: object;
  offersJson?: boolean;
}

export interface Option {
  value: unknown;
  label: string;
}

interface Text {
  multiline?: boolean;
  image?: boolean;
  /** A secret that a password manager may fill in. */
  password?: boolean;
  /** It is sent in capitals, however it is typed. */
  isUpperCase?: boolean;
  /** It is not trimmed, and it takes line breaks. */
  exact?: boolean;
  /** Cleared, it is sent as empty text, and not left out. */
  mayBeEmpty?: boolean;
  /** Text that reads as one of these JSON types is sent as that. */
  also?: string[];
  /** What is shown and sent while it is blank, made from the form's other values. */
  derived?(values: Partial<Record<string, unknown>>): string | undefined;
  /** What `derived` gives at present. */
  standIn?: string;
}

interface Listed {
  /** What an empty list means, where that differs from no list. */
  whenEmpty?: string;
}

interface Group {
  /** A function, since a schema may refer to itself. */
  named: () => [string, Field][];
  /** The field for any other key that the value has. With none, the key does not apply and is not sent. */
  other: (key: string) => Field | undefined;
  /** Other keys can be added. */
  isOpenEnded?: boolean;
  folds?: boolean;
}

export type Field = About &
  (
    | ({ kind: "text" } & Text)
    | { kind: "number"; whole: boolean }
    | { kind: "flag" }
    | { kind: "choice"; options: Option[] }
    | ({ kind: "choices"; options: Option[] } & Listed)
    | { kind: "lookup"; find: Find }
    | { kind: "fixed" }
    | ({ kind: "list"; item: Field | ((index: number) => Field) } & Listed)
    | ({ kind: "group" } & Group)
    | { kind: "json" }
  );

export type FieldOf<Kind extends Field["kind"]> = Extract<Field, { kind: Kind }>;

type More = Omit<About, "label">;

export const optionsOf = (values: readonly string[], label = (value: string) => value): Option[] =>
  values.map((value) => ({ value, label: label(value) }));

export const text = (label: string, more?: More & Text): Field => ({ kind: "text", label, ...more });
export const count = (label: string, more?: More): Field => ({ kind: "number", whole: true, label, ...more });
export const flag = (label: string, more?: More): Field => ({ kind: "flag", label, initial: false, ...more });
export const json = (label: string, more?: More): Field => ({ kind: "json", label, ...more });
export const lookup = (label: string, find: Find, more?: More): Field => ({ kind: "lookup", label, find, ...more });

/** It cannot be edited. It is in the form so that someone else's change to it is told. */
export const fixed = (label: string, more?: More): Field => ({ kind: "fixed", label, required: true, ...more });

export function choice(label: string, options: Option[], more?: More): Field {
  return { kind: "choice", label, options, ...more };
}

export function choices(label: string, options: Option[], more?: More & Listed): Field {
  return { kind: "choices", label, options, ...more };
}

export function texts(label: string, more?: More & Listed): Field {
  return { kind: "list", label, item: text(label, { required: true }), ...more };
}

export function group(label: string, fields: Partial<Record<string, Field | false>>, more?: More): FieldOf<"group"> {
  const present = Object.entries(fields).filter((entry): entry is [string, Field] => Boolean(entry[1]));
  return { kind: "group", label, named: () => present, other: (key) => json(key), required: true, ...more };
}

/** Texts under names of the user's choosing. */
export function namedTexts(label: string, more?: More): Field {
  const other = (key: string) => text(key, { required: true, mayBeEmpty: true });
  return { ...group(label, {}, more), other, isOpenEnded: true };
}

export const NAME = text("Name", { required: true });
export const SLUG = text("Slug", {
  required: true,
  hint: "Lower-case letters, digits and hyphens. It never changes.",
  derived: ({ display_name }) => (typeof display_name === "string" ? slugOf(display_name) : undefined),
});
export const CURRENCY = text("Currency", { required: true, hint: "Such as EUR.", isUpperCase: true });
export const REASON = text("Reason", { required: true, hint: "It goes into the audit log." });

export const lifetime = (label: string, days: number[], more?: More): Field =>
  choice(
    label,
    days.map((each) => ({ value: each * 86_400, label: each === 1 ? "1 day" : `${each} days` })),
    more,
  );
