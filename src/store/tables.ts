import { type ClaimRecord, FORMAT_VERSION, type PlanRecord, type RunRecord } from "./records.ts";

export const RUN_COLUMNS: Readonly<Record<keyof RunRecord, string>> = {
  run_id: "varchar",
  attempt: "integer",
  experiment: "varchar",
  plan_id: "varchar",
  instance: "varchar",
  instance_key: "varchar",
  params: "json",
  replicate: "integer",
  seed: "bigint",
  solver: "varchar",
  status: "varchar",
  cost: "double",
  lower_bound: "double",
  nodes: "bigint",
  checks: "bigint",
  cpu_seconds: "double",
  wall_seconds: "double",
  metrics: "json",
  solution: "integer[]",
  message: "varchar",
  cost_is_true: "boolean",
  maximise: "boolean",
  quantified: "boolean",
  known_low: "double",
  known_high: "double",
  setup: "json",
  code: "varchar",
  versions: "json",
  machine: "json",
  finished_at: "timestamp",
};

export const PLAN_COLUMNS: Readonly<Record<keyof PlanRecord, string>> = {
  plan_id: "varchar",
  experiment: "varchar",
  profile: "varchar",
  definition: "json",
  param_types: "json",
  file: "varchar",
  planned_at: "timestamp",
  run_count: "integer",
  run_ids: "varchar[]",
};

export const CLAIM_COLUMNS: Readonly<Record<keyof ClaimRecord, string>> = {
  claim: "varchar",
  source: "varchar",
  says: "varchar",
  verdict: "varchar",
  estimate: "double",
  ci_low: "double",
  ci_high: "double",
  estimate_is: "varchar",
  exact: "boolean",
  statistic: "varchar",
  claimed: "varchar",
  instances: "integer",
  stopped: "integer",
  left_out: "integer",
  cells_holding: "integer",
  cells: "integer",
  query: "varchar",
  fault: "varchar",
};

function declared(columns: Readonly<Record<string, string>>): string {
  return Object.entries(columns)
    .map(([name, type]) => `"${name}" ${type}`)
    .join(", ");
}

/** The tables behind the views. They have no keys: taking in a journal skips what is there already. */
export const CREATE_TABLES = `
  create table store_format as select ${FORMAT_VERSION} as version;
  create table stored_runs (${declared(RUN_COLUMNS)});
  create table stored_plans (${declared(PLAN_COLUMNS)});
  create table stored_verdicts (plan_id varchar, judged_at timestamp, claims struct(${declared(CLAIM_COLUMNS)})[]);
  create table stored_published (
    experiment varchar, source varchar, instance varchar, params json, solver varchar, metric varchar, value double
  );`;
