// Gives each need a random secret of its own, and the same one until it is rotated.
import { randomBytes } from "node:crypto";
import { z } from "zod";
import { describeProblem, problemsOf } from "../config/fields.js";
import { readEntries, respondToEach } from "./batch.js";

const BYTES = "must be a whole number from 16 to 1024";
const requestSchema = z.strictObject({
  bytes: z.int(BYTES).min(16, BYTES).max(1_024, BYTES).default(32),
  encoding: z.enum(["hex", "base64", "base64url"]).default("hex"),
});

await respondToEach(await readEntries<{ secret: string }>(), (_key, { request, response }) => {
  const { data, error } = requestSchema.safeParse(request);
  if (error) throw new Error(`the request's ${problemsOf(error).map(describeProblem).join("; ")}`);
  return response ?? { secret: randomBytes(data.bytes).toString(data.encoding) };
});
