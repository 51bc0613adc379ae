// What can be done to an instance and to its members, found by planning each operation and carrying out none.
import type { Schemas } from "../../../contract/index.js";
import { actionsOf, type Component, componentsOf, manifestOf } from "../../catalog/apps/index.js";
import type { ProjectScope } from "../../identity/access/index.js";
import {
  type CheckCurrency,
  getInstance,
  type Instance,
  isServing,
  type Member,
  refusalOf,
  verdictsOn,
} from "../instances/index.js";
import { planAndAdmit } from "./create.js";

type Operation = Schemas["MemberOperationCreate"]["operation"];
type OfMember = Exclude<Operation, "add">[];

async function actionsOn(
  scope: ProjectScope,
  checkCurrency: CheckCurrency,
  instance: Instance,
  component: Component,
): Promise<Schemas["ComponentActions"]> {
  const { key } = component;
  const refusals = new Set<string>();
  async function allows(operation: Operation, member_id?: string): Promise<boolean> {
    const request = { operation, component_key: key, member_id };
    const refusal = await refusalOf(() =>
      planAndAdmit(scope.db.prisma, scope, checkCurrency, instance, [component], request),
    );
    if (refusal) refusals.add(refusal.message);
    return !refusal;
  }
  async function operationsOn(member: Member): Promise<OfMember> {
    const allowed: OfMember = [];
    for (const operation of ["drain", "replace", "remove"] as const)
      if ((operation !== "drain" || isServing(member)) && (await allows(operation, member.id))) allowed.push(operation);
    return allowed;
  }

  const may_add = await allows("add");
  // Members in the same state get the same answers, and there may be a thousand.
  const byState = new Map<string, OfMember>();
  const members = [];
  for (const member of instance.members.filter(({ component_key }) => component_key === key)) {
    const state = `${member.desired_state} ${member.status}`;
    const allowed_operations = byState.get(state) ?? (await operationsOn(member));
    byState.set(state, allowed_operations);
    members.push({ id: member.id, allowed_operations });
  }
  return { key, may_add, members, refusals: [...refusals] };
}

export async function getActions(
  scope: ProjectScope,
  checkCurrency: CheckCurrency,
  id: string,
): Promise<Schemas["InstanceActions"]> {
  const instance = await getInstance(scope, id);
  const verdicts = await verdictsOn(scope, instance);
  const components = [];
  if (verdicts.allowed_actions.includes("change_members"))
    for (const component of componentsOf(await manifestOf(scope.db.prisma, instance.app_version_id)))
      components.push(await actionsOn(scope, checkCurrency, instance, component));
  const declared = await actionsOf(scope.db.prisma, instance.app_version_id);
  return { ...verdicts, components, declared_actions: declared.map(({ deadline_seconds, ...shown }) => shown) };
}
