/** As much of JSON Schema as Stripe's request types need. A property that is `false` is Stripe's, but not modelled. */
export interface Schema {
  type?: "string" | "integer" | "boolean" | "array" | "object";
  enum?: string[];
  minLength?: number;
  anyOf?: Schema[];
  items?: Schema;
  required?: string[];
  properties?: Record<string, Schema | false>;
  additionalProperties?: Schema | false;
}
