// `--demo`: two tours, each in a project of its own, with an operator for as long as it lasts.
import type { Project } from "appyard/sdk";
import type { MockStripe } from "../mock-stripe/index.js";
import { messageOf } from "../process/startup-error.js";
import type { Dev } from "./dev.js";
import { TOUR_HOST } from "./hosts.js";
import { operate } from "./operators.js";
import { runSaleTour } from "./sale-tour.js";
import { ensureProject, ensureSaleProject } from "./seed.js";
import { runTour } from "./tour.js";

interface Tour {
  title: string;
  project: () => Promise<Project>;
  walk: (projectId: string) => Promise<void>;
}

/** A tour that fails, say on a policy that the user has set since, does not keep Appyard from starting. */
async function show(dev: Dev, { title, project, walk }: Tour, signal: AbortSignal): Promise<void> {
  console.log(`${title}\n`);
  try {
    const { id } = await project();
    const stopOperator = await operate(dev, id, TOUR_HOST);
    await walk(id).finally(stopOperator);
  } catch (error) {
    if (!signal.aborted) console.error(`  The demo could not go on: ${messageOf(error)}`);
  }
  console.log();
}

/** Only a person can fill in the checkout of the real Stripe, so the sale needs the stand-in. */
export async function runDemo(dev: Dev, stripe: MockStripe | undefined, signal: AbortSignal): Promise<void> {
  const tours: Tour[] = [
    {
      title: "An app's life, through the SDK:",
      project: () => ensureProject(dev.people, "tour", "Tour"),
      walk: (id) => runTour(dev, id, signal),
    },
  ];
  if (stripe)
    tours.push({
      title: "A sale, with no central:",
      project: () => ensureSaleProject(dev.people),
      walk: (id) => runSaleTour(dev, stripe, id, signal),
    });
  for (const tour of tours) if (!signal.aborted) await show(dev, tour, signal);
}
