import { readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import formats from "ajv-formats";

const asyncapi = JSON.parse(readFileSync("openapi/generated/asyncapi.json", "utf8"));
const ajv = formats(new Ajv2020({ strict: false, validateSchema: false })).addSchema(asyncapi, "events");

/** Throws unless the event fits its own message in the AsyncAPI document. */
export function checkEvent(event) {
  const validate = ajv.getSchema(`events#/channels/projectFeed/messages/${event.event_type}/payload`);
  if (!validate?.(event))
    throw new Error(`${JSON.stringify(event)} is off the contract: ${ajv.errorsText(validate?.errors)}`);
}
