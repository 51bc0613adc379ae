// Tells the database's failures apart, whether they come through Prisma or straight from the driver.
import { Prisma } from "./generated/client.js";

export const isUniqueViolation = (error: unknown): boolean =>
  error instanceof Prisma.PrismaClientKnownRequestError && error.code === "P2002";

export const isMissingParent = (error: unknown): boolean =>
  error instanceof Prisma.PrismaClientKnownRequestError && error.code === "P2003";

export function isLockTimeout(error: unknown): boolean {
  const { code, meta } = error as {
    code?: string;
    meta?: { driverAdapterError?: { cause?: { originalCode?: string } } };
  };
  return (meta?.driverAdapterError?.cause?.originalCode ?? code) === "55P03";
}

/** Prisma's for no connection, timeouts and conflicts; the socket's; and SQLSTATE classes 08, 40, 53 and 57. */
const PASSING_CODE =
  /^(P10(01|02|08|17)|P20(24|28|34|37)|E(CONN\w+|PIPE|TIMEDOUT|\w+UNREACH|NOTFOUND)|(08|40|53|57)\w{3})$/;
const PASSING_KIND = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/;
const PASSING_MESSAGE =
  /Connection terminated|timeout exceeded when trying to connect|connection error and is not queryable/;

/** Whether the database was down, out of reach or too busy, so that the same request may work later. */
export function isUnavailable(error: unknown): boolean {
  if (typeof error !== "object" || error === null) return false;
  const { code, originalCode, kind, message, cause, meta } = error as Record<string, unknown>;
  return (
    [code, originalCode].some((value) => PASSING_CODE.test(String(value))) ||
    PASSING_KIND.test(String(kind)) ||
    PASSING_MESSAGE.test(String(message)) ||
    isUnavailable(cause) ||
    isUnavailable((meta as { driverAdapterError?: unknown } | undefined)?.driverAdapterError)
  );
}
