export const cases = {
  listEvents: { role: "project_viewer", scopes: ["events:read"] },
};
