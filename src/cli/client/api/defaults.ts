// Fields that the API requires and the command can supply.
export const DEFAULTS: Record<string, { says: string; make: () => string } | undefined> = {
  period: { says: "this month in UTC", make: () => new Date().toISOString().slice(0, 7) },
  entry_id: { says: "a new one; give your own to make the command safe to repeat", make: () => crypto.randomUUID() },
};
