// The export of an org's records. It is made of what the API's own reads answer, so it has their shapes, and shows no
// secret that they hide. It holds one page at a time, and no connection between pages.
export { withExport } from "./export.js";
