// Generated from openapi/ by `npm run generate`. Do not edit.

export const routes = {
  requestCapability: {"method":"POST","path":"/agent/capabilities/{type}","guard":"host"},
  deliverNeed: {"method":"POST","path":"/agent/needs/{type}/{id}","guard":"host"},
  enumerateNeeds: {"method":"POST","path":"/agent/needs","guard":"host"},
  fortDeliverNeed: {"method":"POST","path":"/fort/needs/{type}/{id}","guard":"host"},
  fortEnumerateNeeds: {"method":"POST","path":"/fort/needs","guard":"host"},
  fortRequestCapability: {"method":"POST","path":"/fort/{type}","guard":"host"},
  triggerCapability: {"method":"POST","path":"/local/trigger/{type}","guard":"control"},
  sweep: {"method":"POST","path":"/local/gc","guard":"control"},
  nag: {"method":"POST","path":"/local/nag","guard":"control"},
  syncRuntimeNeeds: {"method":"POST","path":"/local/runtime-needs","guard":"operator"},
} as const;
