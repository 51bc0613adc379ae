import { promisify } from "node:util";
import express, { type Request, type Response } from "express";
import { decodeText } from "../../formats/text.js";
import { ApiError } from "../contract/api-error.js";
import { type OnInexact, parseJson } from "../contract/parse-json.js";
import type { RawBody } from "../handler.js";
import { MIB, SMALL_BYTES } from "./limits.js";
import type { Permit } from "./permit.js";

const MAX_BODY_BYTES = MIB;
const JSON_TYPE = /^application\/json\s*(;\s*charset="?utf-?8"?\s*)?;?$/i;

export interface JsonBody {
  bytes: Buffer;
  parse(onInexact?: OnInexact): unknown;
}

const tooLarge = (mib = 1): ApiError => new ApiError("payload_too_large", `The body is over the limit of ${mib} MiB.`);

function readingError(error: unknown): ApiError {
  const { status, message } = error as { status?: number; message?: string };
  if (status === 413) return tooLarge();
  return new ApiError(
    status === 415 ? "unsupported_media_type" : "invalid_request",
    `The body cannot be read: ${message}.`,
  );
}

/** Returns the largest size that the body can have once it is read. */
function sizeOf(req: Request): number {
  const declared = Number(req.headers["content-length"] ?? (req.complete ? req.readableLength : MAX_BODY_BYTES));
  if (declared > MAX_BODY_BYTES) throw tooLarge();
  return req.headers["content-encoding"] ? MAX_BODY_BYTES : declared;
}

// The limit counts bytes after decompression, so a small body that inflates without end is stopped there.
const readerOf = (limit: number) => promisify(express.raw({ type: () => true, limit }));
const readUsual = readerOf(MAX_BODY_BYTES);

async function readBytes(req: Request, res: Response, read = readUsual): Promise<Buffer> {
  await read(req, res).catch((error: unknown) => Promise.reject(readingError(error)));
  const bytes: unknown = req.body;
  return Buffer.isBuffer(bytes) ? bytes : Buffer.alloc(0);
}

function nonEmpty(bytes: Buffer): Buffer {
  if (bytes.length === 0) throw new ApiError("invalid_request", "This request needs a JSON body.");
  return bytes;
}

/** What clients send, as any type, to a route that took no body in an earlier release. */
const SAYS_NOTHING = /^(\{\})?$/;

export async function readBody(
  req: Request,
  res: Response,
  { body, cleanedText }: { body: "required" | "optional" | null; cleanedText: readonly string[] },
  permit: Permit,
): Promise<JsonBody> {
  permit.reserveBody(sizeOf(req));
  const bytes = await readBytes(req, res);
  if (body === "optional" && SAYS_NOTHING.test(bytes.toString("latin1", 0, 3))) return { bytes, parse: () => ({}) };
  nonEmpty(bytes);
  const contentType = req.headers["content-type"] ?? "";
  return { bytes, parse: (onInexact) => parseJson(textOf(bytes, contentType), cleanedText, onInexact) };
}

/**
 * Only a body that says how large it is may pass the usual limit. Its sender has shown no token, so it leaves the holder
 * that all such share: a few that never finished would otherwise use up that holder's share.
 */
export function rawBodyOf(req: Request, res: Response, permit: Permit, maxMib: number): RawBody {
  return {
    contentType: req.headers["content-type"] ?? "",
    async read(ownerOf) {
      const declared = req.headers["content-encoding"] ? 0 : Number(req.headers["content-length"] ?? 0);
      if (declared > maxMib * MIB) throw tooLarge(maxMib);
      const isLarge = declared > MAX_BODY_BYTES;
      if (isLarge) permit.chargeTo(`large bodies for ${await ownerOf()}`);
      permit.reserveBody(isLarge ? declared : sizeOf(req));
      const bytes = nonEmpty(await readBytes(req, res, isLarge ? readerOf(declared) : readUsual));
      if (bytes.length > SMALL_BYTES) await permit.acquireSlot();
      return bytes;
    },
  };
}

function textOf(bytes: Buffer, contentType: string): string {
  if (!JSON_TYPE.test(contentType)) {
    throw new ApiError("unsupported_media_type", "Send the body in UTF-8 with Content-Type: application/json.");
  }
  try {
    return decodeText(bytes);
  } catch {
    throw new ApiError("invalid_request", "The body is not valid UTF-8.");
  }
}
