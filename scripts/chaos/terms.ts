// What the run's platform offers, and at what limits and prices. The set-up and the checker both read it.

/** `worker` and `paid` run as processes. No operator takes `parked`, so it churns against its quota at full speed. */
export const INSTANCE_QUOTAS = { worker: 5, parked: 3, paid: 2 } as const;
export type App = keyof typeof INSTANCE_QUOTAS;

export const VERSIONS = ["1.0.0", "1.1.0"] as const;
export const GPU_QUOTA = 14;

/** So high that one millisecond shows in the ledger, and so odd that rounding does. */
export const CENTS_PER_SECOND = { instance_seconds: 3713, gpu_seconds: 10_007 } as const;
export type Unit = keyof typeof CENTS_PER_SECOND;
export const UNITS = Object.keys(CENTS_PER_SECOND) as Unit[];

export const periodOf = (time: number): string => new Date(time).toISOString().slice(0, 7);
