// What the caller passed is what the server reads, or the call throws before anything is sent.

/** The server refuses the reserved characters that `encodeURIComponent` leaves alone. */
function encode(value: string): string {
  return encodeURIComponent(value).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

export function encodePath(template: string, values: Record<string, unknown> = {}): string {
  return template.replace(/\{(\w+)\}/g, (_match, name: string) => {
    const value = values[name];
    // URL parsing would turn these into another route, such as the list in place of one item.
    if (typeof value !== "string" || ["", ".", ".."].includes(value)) {
      const got = typeof value === "string" ? `"${value}"` : typeof value;
      throw new TypeError(`${name} must be a string other than "", "." and "..", but is ${got}.`);
    }
    return encode(value);
  });
}

export function encodeQuery(query: Record<string, unknown>): string {
  return Object.entries(query)
    .flatMap(([name, values]) => [values].flat().map((value) => ({ name, value })))
    .filter(({ value }) => value !== undefined && value !== null)
    .map(({ name, value }) => `${encode(name)}=${encode(String(value))}`)
    .join("&");
}

export function encodeBody(body: unknown): string {
  return JSON.stringify(body, (key, value: unknown) => {
    if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value))) {
      const got = typeof value === "bigint" ? "a BigInt" : String(value);
      throw new TypeError(`The body's "${key}" is ${got}, which JSON cannot carry. Send it as a string.`);
    }
    return value;
  });
}

export function encodeBearer(token: string): string {
  // `Headers` would refuse it too, but with the token in its message.
  if (!/^[!-~]+$/.test(token.trim())) throw new TypeError("The token is empty, or is not printable ASCII on one line.");
  return `Bearer ${token.trim()}`;
}
