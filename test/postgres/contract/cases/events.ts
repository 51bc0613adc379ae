const LEVELS = {
  "": { role: "project_viewer", scopes: ["events:read"] },
  Org: { role: "tenant_admin" },
  Platform: { role: "platform_ops" },
};

export const cases = {
  getProjectTimeline: { role: "project_admin", prepare: () => ({ query: { correlation_id: "none" } }) },
  getOrgTimeline: { role: "tenant_admin", prepare: () => ({ query: { correlation_id: "none" } }) },
  getPlatformTimeline: { role: "platform_ops", prepare: () => ({ query: { correlation_id: "none" } }) },
};
for (const [level, who] of Object.entries(LEVELS)) {
  cases[`list${level}Events`] = who;
  cases[`stream${level}Events`] = { ...who, prepare: () => ({ query: { from: "now", seconds: 0 } }) };
}
