import type { ParamTypes } from "../experiment/plan.ts";
import type { Origin } from "../experiment/plan-instances.ts";
import type { PlannedSolver } from "../experiment/plan-solvers.ts";
import type { Definition, Profile } from "../experiment/schema.ts";
import type { Params } from "../generators/generator.ts";
import type { SolveStatus } from "../solvers/solve.ts";

/** The version of the database's tables and of the journal's lines. */
export const FORMAT_VERSION = 1;

export type Status = SolveStatus | "measured" | "memory" | "error";

/** What came of one run. Costs are in the instance's own units. */
export interface RunResult {
  readonly status: Status;
  readonly cost?: number | null;
  readonly lower_bound?: number | null;
  readonly nodes?: number | null;
  readonly checks?: number | null;
  readonly cpu_seconds?: number | null;
  readonly wall_seconds?: number | null;
  readonly metrics?: Readonly<Record<string, unknown>>;
  readonly solution?: readonly number[] | null;
  /** An error, or what the solver printed. */
  readonly message?: string;
  /** Whether the solution, costed again on the original instance, has the cost claimed. */
  readonly cost_is_true?: boolean;
  readonly maximise?: boolean;
  readonly quantified?: boolean;
}

/** Enough to run it again. */
export interface RunSetup {
  readonly origin: Origin;
  readonly solver: PlannedSolver;
  readonly modules: readonly string[];
  readonly moduleCodes: readonly string[];
  readonly measure?: string;
}

export interface RunRecord extends RunResult {
  readonly run_id: string;
  readonly attempt: number;
  readonly experiment: string;
  readonly plan_id: string;
  readonly instance: string;
  readonly instance_key: string;
  readonly params: Params;
  readonly replicate: number;
  readonly seed: number;
  readonly solver: string;
  readonly known_low?: number;
  readonly known_high?: number;
  readonly setup: RunSetup;
  readonly code: string;
  readonly versions: Readonly<Record<string, string>>;
  readonly machine: Readonly<Record<string, string | number>>;
  readonly finished_at: string;
}

export interface PlanRecord {
  readonly plan_id: string;
  readonly experiment: string;
  readonly profile: Profile;
  readonly definition: Definition;
  readonly param_types: ParamTypes;
  /** Where a user's file was. Null for a bundled experiment. */
  readonly file: string | null;
  readonly planned_at: string;
  readonly run_count: number;
  readonly run_ids: readonly string[];
}

export type Verdict = "reproduced" | "contradicted" | "inconclusive" | "untested";

export interface ClaimRecord {
  readonly claim: string;
  readonly source: string | null;
  readonly says: string;
  readonly verdict: Verdict;
  /** Null when stopped runs leave it open on both sides. */
  readonly estimate: number | null;
  /** Whether stopped runs make the estimate a bound. */
  readonly estimate_is: "the value" | "at least" | "at most" | null;
  /** Null where there is no interval, or it is open on that side. */
  readonly ci_low: number | null;
  readonly ci_high: number | null;
  /** Whether the claim is about every value, so that its interval spans them all. */
  readonly exact: boolean;
  readonly statistic: string;
  readonly claimed: string;
  readonly instances: number;
  /** Instances whose value is only bounded, and those with no value. */
  readonly stopped: number;
  readonly left_out: number;
  readonly cells_holding: number;
  readonly cells: number;
  readonly query: string;
  /** Why the claim could not be judged, with its place. Such a claim is untested. */
  readonly fault: string | null;
}

export interface VerdictsRecord {
  readonly plan_id: string;
  readonly judged_at: string;
  readonly claims: readonly ClaimRecord[];
}

/** One line of a journal. */
export type Entry =
  { readonly run: RunRecord } | { readonly plan: PlanRecord } | { readonly verdicts: VerdictsRecord };
