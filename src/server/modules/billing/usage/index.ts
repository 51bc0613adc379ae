// Usage records. The database derives running time and GPU time in the statement that changes an instance, so none is
// lost or counted twice. Operators report the rest.
export { csvOf } from "./csv.js";
export { usageHandlers } from "./handlers.js";
export { NAME_COLUMNS, namesOf, withDisplayName } from "./names.js";
export { type Bounds, boundsOf, periodOf, requestPostings } from "./periods.js";
export { ATTRIBUTION, overlaps, ownedBy, quantityWithin } from "./records.js";
export { correctMeter } from "./corrections.js";
export { type Evidence, evidenceOf } from "./evidence.js";
export { BACKUP_UNIT, unitWarner } from "./units.js";
