import { groupBy } from "../experiment/group-by.ts";
import type { Claim } from "../experiment/output-schema.ts";
import { literal } from "../store/sql-text.ts";
import type { Queries } from "../store/statements.ts";
import type { Table } from "../store/table.ts";
import { claimSql, solversOf } from "./claim-query.ts";
import { queryAt } from "./faults.ts";
import { mentions, scoped } from "./scope.ts";
import type { Study, StudyReading } from "./study.ts";
import type { Context } from "./verdict.ts";

export const NO_ROWS: Table = { columns: [], rows: [] };
export const NO_CONTEXT: Context = {
  problemOf: new Map(),
  problems: 0,
  repeats: 1,
  isComplete: false,
  isFairlyTimed: false,
};

/** Judging only asks whether two names are equal, and numbers cross from DuckDB several times faster than text. */
function withNumbersForNames(sql: string): string {
  const numbers = ["instance", "problem", "cell"].map(
    (name) => `if(${name} is null, null, hash(${name})::double) as ${name}`,
  );
  return `select * replace (${numbers}) from (${sql})`;
}

/** Asks an experiment's runs what its claims need to know. Readings go by their positions in the plan. */
export class Evidence {
  private readonly queries: Queries;
  private readonly study: Study;
  private readonly isComplete: boolean;
  /** The solvers that have finished without a proof. */
  private readonly unsound: readonly string[];
  private readonly answers = new Map<string, Promise<Table>>();

  private constructor(queries: Queries, study: Study, isComplete: boolean, unsound: readonly string[]) {
    this.queries = queries;
    this.study = study;
    this.isComplete = isComplete;
    this.unsound = unsound;
  }

  static async of(queries: Queries, study: Study): Promise<Evidence> {
    await queries.settleRuns([study.name]);
    const { rows } = await queries.query(`
      select count(*), list(distinct solver) filter (status = 'unproven') from settled_runs where experiment = ${literal(study.name)}`);
    const [stored, unsound] = rows[0] as [number, string[] | null];
    return new Evidence(queries, study, stored >= study.runCount, unsound ?? []);
  }

  /** The rows of the claim's query under each reading. */
  async valuesOf(
    claim: Claim,
    form: StudyReading,
    ids: readonly number[],
    place: string,
  ): Promise<Map<number, Table>> {
    const { columns, views = {} } = form.definition;
    const sql = claimSql(claim, columns);
    // SQL of the user's that looks across runs must see one reading's at a time.
    const own = [claim.metric, claim.where, ...Object.values(columns ?? {})].join(" ");
    const looksAcross = ["runs", "over", ...Object.keys(views)].some((word) => mentions(own, word));
    const tables = new Map<number, Table>();
    if (claim.query !== undefined || looksAcross) {
      for (const id of ids) tables.set(id, await queryAt(this.queries, this.scoped(sql, form, [id]), place));
    } else if (ids.length > 0) {
      const table = await queryAt(this.queries, withNumbersForNames(this.scoped(sql, form, ids)), place);
      const at = table.columns.indexOf("reading_id");
      for (const rows of groupBy(table.rows, (row) => String(row[at])))
        tables.set(Number(rows[0][at]), { ...table, rows });
    }
    return tables;
  }

  /** Under each reading, the largest share of its finished runs in which one of the claim's solvers missed the optimum. */
  async missedBy(
    claim: Claim,
    form: StudyReading,
    ids: readonly number[],
    place: string,
  ): Promise<Map<number, number>> {
    const { query, where = "true" } = claim;
    const isNamed = (solver: string): boolean =>
      query?.includes(literal(solver)) ?? solversOf(claim).includes(solver);
    const solvers = this.unsound.filter(isNamed);
    if (solvers.length === 0 || ids.length === 0) return new Map();
    const sql = `select reading_id, max(share) from (
      select reading_id, avg((audit = 'suboptimal')::int) as share from judged_runs
      where status = 'unproven' and audit <> 'unchecked' and solver in (${solvers.map(literal)}) and (${where}\n)
      group by reading_id, solver) group by reading_id`;
    return new Map((await this.ask(this.scoped(sql, form, ids), place)).rows as [number, number][]);
  }

  /** Only a user's own query needs to be told which instances are one problem. */
  async contextOf(claim: Claim, id: number): Promise<Context> {
    const known = { isComplete: this.isComplete, isFairlyTimed: this.study.definition.timing !== undefined };
    if (claim.query === undefined) return { ...NO_CONTEXT, ...known };
    const sql = "select distinct instance, problem_id, replicate from judged_runs order by all";
    const table = await this.ask(
      scoped(this.study, sql, { columns: {}, readingIds: [id], isSettled: true }),
      this.study.name,
    );
    const rows = table.rows as [string, string, number][];
    const sizes = groupBy(rows, ([, problem]) => problem).map((group) => group.length);
    return {
      ...known,
      problemOf: new Map(rows.map(([instance, problem]) => [instance, problem])),
      problems: sizes.length,
      // The size of the group that a row belongs to, on average (Kish 1965).
      repeats: sizes.reduce((sum, size) => sum + size * size, 0) / rows.length || 1,
    };
  }

  private scoped(
    sql: string,
    { definition: { columns = {}, views = {} } }: StudyReading,
    readingIds: readonly number[],
  ): string {
    return scoped(this.study, sql, { columns, views, readingIds, isSettled: true });
  }

  /** Many claims need the same answer. */
  private ask(sql: string, place: string): Promise<Table> {
    const answer = this.answers.get(sql) ?? queryAt(this.queries, sql, place);
    this.answers.set(sql, answer);
    return answer;
  }
}
