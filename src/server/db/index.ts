export * from "./batch.js";
export * from "./database.js";
export * from "./errors.js";
export type * as Rows from "./generated/client.js";
export { hotRows } from "./hot.js";
export * from "./paging.js";
export * from "./sql.js";
export { type Topic, Watch } from "./wakeups.js";
