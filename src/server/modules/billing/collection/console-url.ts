import { ApiError } from "../../../contract/api-error.js";

/**
 * This server's address, with no slash at the end. Without `APPYARD_PUBLIC_URL` it is the host that the request names,
 * and a browser's `Origin` says only whether that is behind TLS. `header` is a handler's, which reads any header.
 */
export function consoleUrl(
  { publicUrl }: { publicUrl: string | undefined },
  header: (name: never) => string | undefined,
): string {
  if (publicUrl) return publicUrl;
  const read = header as (name: string) => string | undefined;
  const host = read("Host") ?? "";
  if (!/^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i.test(host))
    throw new ApiError(
      "invalid_request",
      "The Host header is no address to come back to, and APPYARD_PUBLIC_URL is not set.",
    );
  const isSecure = read("Origin") === `https://${host}` || read("X-Forwarded-Proto") === "https";
  return `${isSecure ? "https" : "http"}://${host}`;
}
