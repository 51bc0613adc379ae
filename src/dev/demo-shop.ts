// What it takes to try plans and invoices: an app that Appyard sells, and a seller.
import type { Appyard, PlanPut, SellerPut } from "appyard/sdk";
import { publishDemoApp } from "./demo-apps.js";

const HOUR = 3600;

const PLANS: Record<string, PlanPut> = {
  starter: {
    display_name: "Starter",
    description: "For one person, with one GPU for each instance.",
    currency: "EUR",
    monthly_fee: "9.00",
    prices: [
      { unit: "instance_seconds", per: HOUR, tiers: [{ price: "0.05" }] },
      { unit: "gpu_seconds", per: HOUR, tiers: [{ price: "3.00" }] },
    ],
    limits: { max_instances_per_project: 2, max_gpus_per_instance: 1 },
  },
  pro: {
    display_name: "Pro",
    description: "Ten GPU-hours a month are included, and an instance costs only its GPUs.",
    currency: "EUR",
    monthly_fee: "49.00",
    trial_days: 14,
    prices: [
      {
        unit: "gpu_seconds",
        per: HOUR,
        included: "36000",
        tiers: [{ up_to: "360000", price: "2.40" }, { price: "1.90" }],
      },
    ],
    limits: { max_gpus_per_instance: 4 },
  },
};

const SELLER: SellerPut = {
  name: "Example Cloud Ltd",
  address: "1 Example Street\nExampleton",
  email: "billing@example.com",
  payment_instructions: "This is a demo, so there is nothing to pay.",
};

export async function seedShop(admin: Appyard): Promise<void> {
  await publishDemoApp(admin, "studio");
  const present = (await admin.plans.list("studio").toArray()).map(({ key }) => key);
  for (const [key, plan] of Object.entries(PLANS))
    if (!present.includes(key)) await admin.admin.plans.put("studio", key, plan);
  // A database that was given by DATABASE_URL may have a seller of its own.
  if ((await admin.admin.billing.getSeller()).name === null) await admin.admin.billing.putSeller(SELLER);
}
