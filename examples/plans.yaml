# Two more plans for the app `studio` of `appyard dev`. Try: appyard apply -f examples/plans.yaml
kind: Plan
app: studio
key: team
display_name: Team
description: For a team that renders every day.
currency: EUR
monthly_fee: 199.00
trial_days: 14
prices:
  # By the GPU-hour: 100 are included, the next 900 cost 2.10 each, and the rest 1.60.
  - unit: gpu_seconds
    per: 3600
    included: 360000
    tiers:
      - { up_to: 3600000, price: 2.10 }
      - { price: 1.60 }
limits:
  max_gpus_per_instance: 8
---
kind: Plan
app: studio
key: on-demand
display_name: On demand
description: No fee. Pay for the hours that you use.
currency: EUR
prices:
  - { unit: instance_seconds, per: 3600, tiers: [{ price: 0.10 }] }
  - { unit: gpu_seconds, per: 3600, tiers: [{ price: 3.50 }] }
