import { invalidField } from "./api-error.js";

const MAX_BYTES = 64 * 1024;

/** Stored JSON comes back in every read and list, so it is held well below the size of a body. */
export const isSmallJson = (value: unknown): boolean => Buffer.byteLength(JSON.stringify(value ?? null)) <= MAX_BYTES;

export function checkJsonSize(field: string, value: unknown): void {
  if (!isSmallJson(value)) throw invalidField(field, "is over 64 KiB as JSON");
}
