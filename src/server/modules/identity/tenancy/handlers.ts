import { created, type Handlers, ok } from "../../../handler.js";
import { archive } from "./archive.js";
import { createOrg, getOrg, listAllOrgs, listOrgs, updateOrg } from "./orgs.js";
import { createProject, getProject, listAllProjects, listProjects, updateProject } from "./projects.js";

export const tenancyHandlers = {
  listAllOrgs: async ({ scope, query }) => ok(await listAllOrgs(scope, query)),
  listOrgs: async ({ scope, query }) => ok(await listOrgs(scope, query)),
  createOrg: async ({ scope, body }) => created(await createOrg(scope, body)),
  getOrg: async ({ scope }) => ok(await getOrg(scope)),
  getAnyOrg: async ({ scope }) => ok(await getOrg(scope)),
  updateOrg: async ({ scope, body }) => ok(await updateOrg(scope, body)),

  listAllProjects: async ({ scope, query }) => ok(await listAllProjects(scope, query)),
  listProjects: async ({ scope, query }) => ok(await listProjects(scope, query)),
  createProject: async ({ scope, body }) => created(await createProject(scope, body)),
  provisionProject: async ({ scope, body }) => created(await createProject(scope, body)),
  getProject: async ({ scope }) => ok(await getProject(scope)),
  getAnyProject: async ({ scope }) => ok(await getProject(scope)),
  updateProject: async ({ scope, body }) => ok(await updateProject(scope, body)),
  archiveProject: async ({ scope }) => ok(await archive(scope).then(() => getProject(scope))),
} satisfies Partial<Handlers>;
