import { existsSync } from "node:fs";
import { canonical } from "../experiment/fingerprint.ts";
import {
  covers,
  findExperiments,
  knownExperiments,
  requestFor,
  unknownExperiment,
} from "../experiment/locate.ts";
import type { ParamTypes, Plan } from "../experiment/plan.ts";
import { type Experiment, readExperiment } from "../experiment/read.ts";
import { runsKey, type Variant, variantsOf } from "../experiment/readings.ts";
import { type Definition, definitionSchema } from "../experiment/schema.ts";
import { shownPath } from "../instances/files.ts";
import { InputError } from "../model/input-error.ts";
import type { PlanRecord } from "../store/records.ts";
import { Sandbox } from "../store/sandbox.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { literal } from "../store/sql-text.ts";
import type { Queries } from "../store/statements.ts";

export interface StudyReading extends Variant {
  /** The position of the plan's first reading with the same runs. Absent if the file has changed, and the plan has none. */
  readonly runsId?: number;
}

/** An experiment together with a plan of it: all that claims, figures and reports need. */
export interface Study extends Pick<Experiment, "name" | "profile" | "definition" | "placeOf"> {
  /** The default comes first, and `definition` is under that one. */
  readonly readings: readonly StudyReading[];
  readonly planId: string;
  readonly runCount: number;
  readonly paramTypes: ParamTypes;
  /** What `softarc run` takes to name it. Absent if its file is not here. */
  readonly request?: string;
  /** Whether its SQL came from an imported file, and not from one of the user's. */
  readonly isImported?: boolean;
  /** The seed that its file gives, which `--seed` may have overridden. */
  readonly fileSeed?: number;
}

export function studyOf({ experiment, variants, setup, jobs, paramTypes }: Plan): Study {
  const runCount = jobs.reduce((sum, { runs }) => sum + runs.length, 0);
  const request = requestFor(experiment);
  return {
    ...experiment,
    ...withReadings(variants, variants),
    planId: setup.planId,
    runCount,
    paramTypes,
    request,
  };
}

function withReadings(
  variants: readonly Variant[],
  planned: readonly Variant[],
): Pick<Study, "definition" | "placeOf" | "readings"> {
  const idOf = new Map(planned.map(({ definition }, at) => [runsKey(definition), at] as const).reverse());
  const [{ definition, placeOf }] = variants;
  return {
    definition,
    placeOf,
    readings: variants.map((variant) => ({ ...variant, runsId: idOf.get(runsKey(variant.definition)) })),
  };
}

/** Where the study's SQL is to run. An imported study sees its own runs, and those of the experiments that it names. */
export function queriesFor(snapshot: Snapshot, { name, definition, isImported }: Study): Queries {
  if (!isImported) return snapshot;
  const text = JSON.stringify(definition);
  const named = snapshot.builds
    .map(({ experiment }) => experiment)
    .filter((other) => text.includes(literal(other)));
  return new Sandbox(snapshot, [...new Set([name, ...named])]);
}

export function solverNames({ solvers }: Definition): string[] {
  return solvers.map((entry) => (typeof entry === "string" ? entry : (entry.name ?? entry.use ?? "")));
}

export interface StudySettings {
  /** The names to choose from, if not all that are stored. */
  readonly only?: readonly string[];
  /** An experiment whose file no longer reads is taken as it was stored. */
  readonly isLenient?: boolean;
  /** Also calls `settleRuns` on them, which DuckDB does while their files are being read. */
  readonly settles?: boolean;
}

/** The stored experiments that the requests cover, or all of them. */
export async function storedStudies(
  snapshot: Snapshot,
  requests: readonly string[],
  { only, isLenient = false, settles = false }: StudySettings = {},
): Promise<Study[]> {
  const all = await snapshot.rows<PlanRecord>("from latest_plans order by experiment");
  const plans = all.filter(({ experiment }) => only?.includes(experiment) ?? true);
  const chosen = requests.flatMap((request) => {
    const covered = plans.filter(({ experiment }) => covers(request, experiment));
    const files = covered.length > 0 ? [] : findExperiments(request);
    const names = files.map(({ name }) => name);
    for (const { name, path } of files) {
      const other = plans.find(({ experiment }) => experiment === name)?.file ?? path;
      if (other !== path && existsSync(other))
        throw new InputError(
          `the runs stored as "${name}" are now those of ${shownPath(other)}. Run this file to bring its own back, and rename one of the two to keep both`,
          shownPath(path),
        );
    }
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
  const wanted = requests.length === 0 ? plans : [...new Set(chosen)];
  const settling = settles ? snapshot.settleRuns(wanted.map(({ experiment }) => experiment)) : undefined;
  return Promise.all(wanted.map((plan) => withPresentOutputs(plan, isLenient))).finally(() => settling);
}

function storedVariants(plan: PlanRecord, definition: Definition): Variant[] {
  return variantsOf({ definition, placeOf: (path) => `${plan.experiment} (stored): ${path.join(".")}` });
}

/** The stored plan's readings, in its order. */
function inPlannedOrder(plan: PlanRecord, variants: readonly Variant[]): readonly Variant[] {
  const byReading = new Map(variants.map((variant) => [canonical(variant.reading), variant]));
  return plan.readings?.map((reading) => byReading.get(canonical(reading)) ?? variants[0]) ?? variants;
}

/** Claims have no say in which runs a reading has, and checking them under each reading takes most of the time. */
function withoutClaims(definition: Definition): Definition {
  const readings = structuredClone(definition.readings);
  for (const { choices = {} } of Object.values(readings ?? {}))
    for (const choice of Object.values(choices)) delete choice?.claims;
  return { ...definition, claims: {}, readings };
}

/** The runs are described as they were planned. All that is made of them follows the file, if it is still there. */
async function withPresentOutputs(plan: PlanRecord, isLenient: boolean): Promise<Study> {
  const { experiment: name, profile } = plan;
  const asPlanned = definitionSchema.parse(plan.definition);
  const common = {
    name,
    profile,
    planId: plan.plan_id,
    runCount: plan.run_count,
    paramTypes: plan.param_types,
  };
  const asStored = (): Study => {
    const planned = inPlannedOrder(plan, storedVariants(plan, asPlanned));
    return { ...common, ...withReadings(planned, planned), isImported: plan.file === null };
  };
  const path = plan.file ?? knownExperiments().find((known) => known.name === name)?.path;
  if (path === undefined || !existsSync(path)) return asStored();
  const request = requestFor({ name, path });
  try {
    const { definition, placeOf } = await readExperiment({ name, path }, profile);
    const { title, source, about, columns, views, figures, tables, claims, readings, statements } =
      definition;
    const { numbers, labels } = definition;
    const outputs = {
      numbers,
      labels,
      title,
      source,
      about,
      columns,
      views,
      figures,
      tables,
      claims,
      readings,
      statements,
    };
    const variants = variantsOf({ definition: { ...asPlanned, ...outputs }, placeOf });
    // Unless the readings have been edited, they still ask for the runs that they asked for then.
    const isUnedited = canonical(readings ?? {}) === canonical(asPlanned.readings ?? {});
    const planned = isUnedited ? variants : storedVariants(plan, withoutClaims(asPlanned));
    return {
      ...common,
      ...withReadings(variants, inPlannedOrder(plan, planned)),
      request,
      isImported: false,
      fileSeed: definition.seed,
    };
  } catch (error) {
    if (!isLenient) throw error;
    return { ...asStored(), request };
  }
}
