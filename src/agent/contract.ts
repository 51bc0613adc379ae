import type { components } from "./generated/types.js";

export type Agent = components["schemas"];

/** A refusal that the caller is told about. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export const MAX_BODY_BYTES = 4 * 1024 * 1024;

export const nowSeconds = (): number => Math.floor(Date.now() / 1000);
