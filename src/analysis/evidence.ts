import { groupBy } from "../experiment/group-by.ts";
import type { Claim } from "../experiment/output-schema.ts";
import { type ColumnTable, splitBy } from "../store/column-table.ts";
import { literal } from "../store/sql-text.ts";
import type { Queries } from "../store/statements.ts";
import { studyRunsOf } from "../store/study-runs.ts";
import { rowObjects, type Value } from "../store/table.ts";
import { type Batch, batched, type Question, type Share, withBothSides } from "./batches.ts";
import { claimSql, solversOf } from "./claim-query.ts";
import { placed, queryAt } from "./faults.ts";
import { mentions, scoped } from "./scope.ts";
import type { Study, StudyReading } from "./study.ts";
import type { Context } from "./verdict.ts";

export const NO_ROWS: ColumnTable = { columns: [], values: [], rows: [] };
export const NO_CONTEXT: Context = {
  problemOf: new Map(),
  problems: 0,
  repeats: 1,
  isComplete: false,
  isFairlyTimed: false,
};

/** Judging needs no instance's name, and only asks whether two cells are equal. Numbers cross from DuckDB several times faster than text. */
function withNumbersForNames(sql: string): string {
  return `select * exclude (instance) replace (hash(cell)::double as cell) from (${sql})`;
}

/** SQL that begins with `select` is known to be a query, and so is planned once and not twice. */
function asSelect(sql: string): string {
  return `select * from (${sql})`;
}

/** Whether the user's SQL may look across runs. It must then be given one reading's at a time. */
function seesAllRuns(
  { query, metric, where }: Claim,
  { definition: { columns = {}, views = {} } }: StudyReading,
): boolean {
  const sql = [metric, where, ...Object.values(columns)].join(" ");
  return query !== undefined || ["runs", "over", ...Object.keys(views)].some((word) => mentions(sql, word));
}

/** One solver's runs under one reading. */
interface Tally {
  readonly id: number;
  readonly solver: string;
  /** A checksum of their ids. */
  readonly runs: string;
  readonly problems: number;
  /** Whether one of them finished without a proof. */
  readonly isUnsound: boolean;
}

type Problems = Pick<Context, "problemOf" | "problems" | "repeats">;

/** Asks an experiment's runs what its claims need to know. Readings go by their positions in the plan. */
export class Evidence {
  private readonly queries: Queries;
  private readonly study: Study;
  private readonly isComplete: boolean;
  private readonly tallies: readonly Tally[];
  private readonly answers = new Map<string, Promise<ColumnTable>>();
  private readonly batchAnswers = new Map<Batch, Promise<Map<Value, ColumnTable> | undefined>>();
  private shares = new Map<Question, Share>();
  private problemsUnder?: Promise<Map<number, Problems>>;

  private constructor(queries: Queries, study: Study, isComplete: boolean, tallies: readonly Tally[]) {
    this.queries = queries;
    this.study = study;
    this.isComplete = isComplete;
    this.tallies = tallies;
  }

  /** The study must have been settled. */
  static async of(queries: Queries, study: Study): Promise<Evidence> {
    const readingIds = [...new Set(study.readings.map(({ runsId = 0 }) => runsId))];
    const sql = `select reading_id as id, solver, bit_xor(hash(run_id))::varchar as runs,
        count(distinct problem_id) as problems, bool_or(status = 'unproven') as "isUnsound"
      from judged_runs group by all order by all`;
    const [tallies, stored] = await Promise.all([
      queries.query(asSelect(scoped(study, sql, { columns: {}, readingIds, isStudySettled: true }))),
      queries.query(`select count(*) from ${studyRunsOf(study.name)}`),
    ]);
    const isComplete = Number(stored.rows[0][0]) >= study.runCount;
    return new Evidence(queries, study, isComplete, rowObjects(tallies) as unknown as Tally[]);
  }

  /** For each planned reading, the position of the first of them that gives the claim the same runs. */
  standIns(claim: Claim, readings: readonly StudyReading[]): Map<StudyReading, number> {
    const solvers = solversOf(claim);
    const runsUnder = (reading: StudyReading): string => {
      const seesAll = claim.solvers === undefined && seesAllRuns(claim, reading);
      return this.tallies
        .filter(({ id, solver }) => id === reading.runsId && (seesAll || solvers.includes(solver)))
        .map(({ runs }) => runs)
        .join();
    };
    const planned = readings.filter(({ runsId }) => runsId !== undefined);
    return new Map(
      groupBy(planned, runsUnder).flatMap((alike) => alike.map((each) => [each, alike[0].runsId ?? 0])),
    );
  }

  /** Lets the questions that are to come share their queries. */
  foresee(questions: readonly Question[]): void {
    this.shares = batched(
      questions.filter(({ claim, form, ids }) => ids.length > 0 && !seesAllRuns(claim, form)),
    );
  }

  /** The rows of the claim's query under each reading. */
  async valuesOf(question: Question): Promise<ReadonlyMap<Value, ColumnTable>> {
    const { claim, form, ids, place } = question;
    const ownSql = (): string => claimSql(withBothSides(claim), form.definition.columns);
    if (ids.length === 0 || seesAllRuns(claim, form)) {
      const tables = new Map<number, ColumnTable>();
      for (const id of ids)
        tables.set(id, await this.ask(this.scoped(ownSql(), form, [id], claim.solvers), place));
      return tables;
    }
    const shared = await this.sharedRows(question);
    return splitBy(
      shared ?? (await this.ask(withNumbersForNames(this.scoped(ownSql(), form, ids)), place)),
      "reading_id",
    );
  }

  /** A shared query may fail on another claim's runs. It then gives nothing, and each claim is asked alone. */
  private async sharedRows(question: Question): Promise<ColumnTable | undefined> {
    const share = this.shares.get(question);
    if (share === undefined) return undefined;
    const { batch, pair } = share;
    const answer =
      this.batchAnswers.get(batch) ??
      this.queries.queryColumns(withNumbersForNames(this.scoped(batch.sql, question.form, batch.ids))).then(
        (table) => splitBy(table, "pair"),
        () => undefined,
      );
    this.batchAnswers.set(batch, answer);
    const byPair = await answer;
    return byPair && (byPair.get(pair) ?? NO_ROWS);
  }

  /** Under each reading, the largest share of its finished runs in which one of the claim's solvers missed the optimum. */
  async missedBy(claim: Claim, form: StudyReading, place: string): Promise<Map<number, number>> {
    const { query, where = "true" } = claim;
    const isNamed = (solver: string): boolean =>
      solversOf(claim).includes(solver) || query?.includes(literal(solver)) === true;
    const solvers = [
      ...new Set(this.tallies.flatMap(({ solver, isUnsound }) => (isUnsound ? solver : []))),
    ].filter(isNamed);
    if (solvers.length === 0) return new Map();
    // It is asked of all solvers and readings at once, since many claims have the same condition.
    const sql = `select reading_id, solver, avg((audit = 'suboptimal')::int) from judged_runs
      where status = 'unproven' and audit <> 'unchecked' and (${where}\n) group by all`;
    const { values, rows } = await this.ask(this.scoped(sql, form, this.allIds), place);
    const [ids, names, shares] = values as [ArrayLike<number>, ArrayLike<string>, ArrayLike<number>];
    const missed = new Map<number, number>();
    for (const row of rows)
      if (solvers.includes(names[row]))
        missed.set(ids[row], Math.max(shares[row], missed.get(ids[row]) ?? 0));
    return missed;
  }

  /** Only a user's own query needs to be told which instances are one problem. */
  async contextOf(claim: Claim, id: number): Promise<Context> {
    const known = { isComplete: this.isComplete, isFairlyTimed: this.study.definition.timing !== undefined };
    if (claim.query === undefined) {
      const counts = this.tallies.flatMap((tally) => (tally.id === id ? tally.problems : []));
      return { ...NO_CONTEXT, ...known, problems: Math.max(0, ...counts) };
    }
    this.problemsUnder ??= this.askProblems();
    return { ...NO_CONTEXT, ...known, ...(await this.problemsUnder).get(id) };
  }

  private async askProblems(): Promise<Map<number, Problems>> {
    // The repeats are the size of the group that a row belongs to, on average (Kish 1965).
    // An instance that shares its problem with no other needs no entry, since its name serves as well.
    const sql = `select reading_id as id, count(*) as problems, sum(size * size) / sum(size) as repeats,
        coalesce(flatten(list(names) filter (len(names) > 1)), []) as copies,
        coalesce(flatten(list([names[1] for name in names]) filter (len(names) > 1)), []) as originals
      from (
        select reading_id, count(*) as size, list_sort(list_distinct(list(instance))) as names
        from (select distinct reading_id, problem_id, instance, replicate from judged_runs) group by reading_id, problem_id
      ) group by id`;
    const scope = { columns: {}, readingIds: this.allIds, isStudySettled: true };
    const table = await queryAt(this.queries, asSelect(scoped(this.study, sql, scope)), this.study.name);
    return new Map(
      (table.rows as [number, number, number, string[], string[]][]).map(
        ([id, problems, repeats, copies, originals]) => [
          id,
          { problems, repeats, problemOf: new Map(copies.map((name, at) => [name, originals[at]])) },
        ],
      ),
    );
  }

  private get allIds(): number[] {
    return [...new Set(this.tallies.map(({ id }) => id))];
  }

  private scoped(
    sql: string,
    { definition: { columns = {}, views = {} } }: StudyReading,
    readingIds: readonly number[],
    solvers?: readonly string[],
  ): string {
    return asSelect(scoped(this.study, sql, { columns, views, readingIds, solvers, isStudySettled: true }));
  }

  /** Many claims need the same answer. */
  private ask(sql: string, place: string): Promise<ColumnTable> {
    // A query that failed is asked again, so that its fault is given this claim's place.
    const askNow = (): Promise<ColumnTable> => placed(this.queries.queryColumns(sql), place);
    const answer = this.answers.get(sql)?.catch(askNow) ?? askNow();
    this.answers.set(sql, answer);
    return answer;
  }
}
