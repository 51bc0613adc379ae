import { invoiced } from "./invoices.js";

export const cases = {
  getOrgInvoicePdf: { role: "tenant_admin", prepare: invoiced },
  getPlatformInvoicePdf: { role: "platform_ops", prepare: invoiced },
};
