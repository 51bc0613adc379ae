export const cases = {
  getHealth: { public: true },
  getReadiness: { public: true },
  getMetrics: { public: true },
  getOpenApi: { public: true },
  getAsyncApi: { public: true },
};
