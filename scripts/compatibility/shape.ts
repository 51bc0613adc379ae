// One language for the contracts and for TypeScript's types, so that one comparison judges both: JSON Schema, and calls.

export interface Shape {
  /** The name of another shape. */
  ref?: string;
  /** With `ref`: its contract judges it, or else programs only ever hand back one that Appyard made. */
  by?: "contract" | "appyard";
  /** Left out, anything fits. Beside JSON's types there are `function`, `undefined`, and the names of others' types. */
  type?: string;
  enum?: unknown[];
  oneOf?: Shape[];
  /** An optional field's name ends in `?`. */
  fields?: Record<string, Shape>;
  /** What the values of fields that have no name of their own are. False refuses them. */
  others?: Shape | false;
  keys?: Shape;
  /** An array's item, a tuple's items, or a generic type's arguments. */
  of?: Shape[];
  /** The parameters are the fields of `takes`, by position. */
  calls?: { takes: Shape; gives: Shape }[];
  limits?: Record<string, unknown>;
}

/** `in` is what Appyard is given, and may only widen. `out` is what it gives, and may only gain. */
export type Direction = "in" | "out";

/** Everything that a release promises. Each part is one file of the baseline. */
export interface Surface {
  /** By where they are met, such as `control plane: GET /healthz: response`. */
  accepts: Record<string, Shape>;
  gives: Record<string, Shape>;
  /** What `ref` names. */
  shapes: Record<string, Shape>;
  /** Lists that may only grow, but for an item that begins with `requires`, which may only go. */
  names: Record<string, string[]>;
  /** The hash of each. */
  migrations: Record<string, string>;
}

export const objectOf = (fields: [name: string, isRequired: boolean, shape: Shape][]): Shape => ({
  type: "object",
  fields: Object.fromEntries(fields.map(([name, isRequired, shape]) => [isRequired ? name : `${name}?`, shape])),
});
