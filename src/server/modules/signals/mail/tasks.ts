import type { Task } from "../../../background.js";
import type { Database } from "../../../db/index.js";
import type { Mailer } from "./mailer.js";
import { mailQueuer } from "./queue.js";

export const mailTasks = (db: Database, mailer: Mailer): Task[] => [
  // Mail is in no hurry, so a busy server's events do not wake this.
  { name: "queue mail", everyMs: 1_000, run: mailQueuer(db) },
  { name: "send mail", everyMs: 1_000, wakeOn: "mail:due", run: () => mailer.sendDue("notices") },
  { name: "mail invoices", everyMs: 1_000, wakeOn: "mail:due", run: () => mailer.sendDue("invoices") },
];
