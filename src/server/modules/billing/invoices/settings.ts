import { z } from "zod";
import type { Setting, Settings } from "../../../../process/settings.js";
import { periodOf } from "../usage/index.js";

export const invoicingSettings = {
  invoicingFrom: {
    env: "APPYARD_INVOICING_FROM",
    schema: z
      .string()
      .regex(/^2[01]\d\d-(0[1-9]|1[0-2])$/, "must be a month, such as 2027-01")
      .optional(),
  },
} satisfies Record<string, Setting>;

export type InvoicingConfig = Settings<typeof invoicingSettings>;

/** The first period that is invoiced, if it has begun. */
export const begunFrom = ({ invoicingFrom }: InvoicingConfig, now: Date): string | undefined =>
  invoicingFrom !== undefined && invoicingFrom <= periodOf(now) ? invoicingFrom : undefined;
