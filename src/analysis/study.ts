import { existsSync } from "node:fs";
import { covers, findExperiments, knownExperiments, unknownExperiment } from "../experiment/locate.ts";
import type { ParamTypes, Plan } from "../experiment/plan.ts";
import { type Experiment, readExperiment } from "../experiment/read.ts";
import { type Definition, definitionSchema } from "../experiment/schema.ts";
import { InputError } from "../model/input-error.ts";
import type { PlanRecord } from "../store/records.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { identifier, literal } from "../store/sql-text.ts";
import { RUNS_VIEW_COLUMNS } from "../store/views.ts";

/** An experiment together with a plan of it: all that claims, figures and reports need. */
export interface Study extends Pick<Experiment, "name" | "profile" | "definition" | "placeOf"> {
  readonly planId: string;
  readonly runCount: number;
  readonly paramTypes: ParamTypes;
}

export function studyOf({ experiment, setup, jobs, paramTypes }: Plan): Study {
  return { ...experiment, planId: setup.planId, runCount: jobs.length * setup.solvers.length, paramTypes };
}

export function solverNames({ solvers }: Definition): string[] {
  return solvers.map((entry) => (typeof entry === "string" ? entry : (entry.name ?? entry.use ?? "")));
}

/** A query in which `runs` is this experiment's runs, with a column for each parameter. */
export function scoped({ name, paramTypes }: Study, query: string): string {
  const params = Object.entries(paramTypes)
    .filter(([param]) => !RUNS_VIEW_COLUMNS.includes(param.toLowerCase()))
    .map(([param, type]) => `,\n    (params ->> ${literal(param)})::${type} as ${identifier(param)}`);
  const body = query.trim().replace(/;+$/, "");
  return `with runs as (\n  select *${params.join("")}\n  from main.runs where experiment = ${literal(name)}\n)\nselect * from (\n${body}\n)`;
}

/** The stored experiments that the requests cover, or all of them. */
export async function storedStudies(snapshot: Snapshot, requests: readonly string[]): Promise<Study[]> {
  const plans = await snapshot.rows<Omit<PlanRecord, "run_ids">>(
    "select * exclude (run_ids) from latest_plans order by experiment",
  );
  const chosen = requests.flatMap((request) => {
    const covered = plans.filter(({ experiment }) => covers(request, experiment));
    const names = covered.length > 0 ? [] : findExperiments(request).map(({ name }) => name);
    if (covered.length === 0 && names.length === 0)
      throw unknownExperiment(
        request,
        plans.map(({ experiment }) => experiment),
      );
    const stored = [...covered, ...plans.filter(({ experiment }) => names.includes(experiment))];
    if (stored.length === 0)
      throw new InputError(`${request} has no stored runs yet. Make them with \`softarc run ${request}\`.`);
    return stored;
  });
  return Promise.all((requests.length === 0 ? plans : [...new Set(chosen)]).map(withPresentOutputs));
}

/** The runs are described as they were planned. Figures, tables and claims follow the file, if it is still there. */
async function withPresentOutputs(plan: Omit<PlanRecord, "run_ids">): Promise<Study> {
  const { experiment: name, profile } = plan;
  const stored: Study = {
    name,
    profile,
    definition: definitionSchema.parse(plan.definition),
    placeOf: (path) => `${name} (stored): ${path.join(".")}`,
    planId: plan.plan_id,
    runCount: plan.run_count,
    paramTypes: plan.param_types,
  };
  const path = plan.file ?? knownExperiments().find((known) => known.name === name)?.path;
  if (path === undefined || !existsSync(path)) return stored;
  const { definition, placeOf } = await readExperiment({ name, path }, profile);
  const { title, source, about, figures, tables, claims } = definition;
  return {
    ...stored,
    placeOf,
    definition: { ...stored.definition, title, source, about, figures, tables, claims },
  };
}
