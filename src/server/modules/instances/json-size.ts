import { invalidField } from "../../contract/api-error.js";

const MAX_BYTES = 64 * 1024;

/** A config and a runtime state come back in every read and list, so they are held well below the size of a body. */
export function checkJsonSize(field: string, value: object | undefined): void {
  if (value && Buffer.byteLength(JSON.stringify(value)) > MAX_BYTES)
    throw invalidField(field, "is over 64 KiB as JSON");
}
