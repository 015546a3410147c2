import { solversOf } from "../analysis/claim-query.ts";
import { faultsIn, judgeStudy } from "../analysis/judging.ts";
import { tablesOf } from "../analysis/shown.ts";
import { checkStatements } from "../analysis/statements.ts";
import { type Study, solverNames } from "../analysis/study.ts";
import { FIGURE_KINDS } from "../experiment/output-schema.ts";
import { InputError, unknownName } from "../model/input-error.ts";
import type { Path } from "../model/options.ts";
import type { Queries } from "../store/statements.ts";
import { drawFigure } from "./draw-figure.ts";
import { fillTable, queryNumber } from "./fill-table.ts";
import { checkLabels } from "./labels.ts";

/** Throws the first fault in an experiment's queries and charts, before any run is spent. `empty` has no runs. */
export async function checkOutputs(empty: Queries, study: Study): Promise<void> {
  const { figures } = study.definition;
  await empty.settleRuns([study.name]);
  checkStatements(study);
  checkLabels(study);
  for (const reading of study.readings) {
    for (const [name, claim] of Object.entries(reading.definition.claims))
      checkSolverNames(reading, solversOf(claim), [
        "claims",
        name,
        claim.compare ? "compare" : claim.solvers ? "solvers" : "solver",
      ]);
  }
  for (const [name, figure] of Object.entries(figures)) {
    for (const kind of FIGURE_KINDS)
      checkSolverNames(study, figure[kind]?.solvers, ["figures", name, kind, "solvers"]);
    for (const axis of ["x", "y"] as const) {
      const solver = figure.scatter?.[axis];
      if (solver !== undefined) checkSolverNames(study, [solver], ["figures", name, "scatter", axis]);
    }
    const base = figure.slowdown?.against;
    if (base !== undefined) checkSolverNames(study, [base], ["figures", name, "slowdown", "against"]);
    await drawFigure(empty, study, { name, title: figure.title ?? name }, figure, {});
  }
  for (const [name, table] of Object.entries(tablesOf(study))) await fillTable(empty, study, name, table);
  for (const name of Object.keys(study.definition.numbers ?? {})) await queryNumber(empty, study, name);
  // With no runs, one reading's position serves for all, so each form of a claim is tried once.
  const readings = study.readings.map((reading) => ({ ...reading, runsId: 0 }));
  const [fault] = faultsIn(await judgeStudy(empty, { ...study, readings }));
  if (fault !== undefined) throw new InputError(fault);
}

function checkSolverNames(
  { definition, placeOf }: Pick<Study, "definition" | "placeOf">,
  names: readonly string[] | undefined,
  path: Path,
): void {
  const known = solverNames(definition);
  names?.forEach((name, index) => {
    if (!known.includes(name))
      throw new InputError(unknownName("solver", name, known), placeOf([...path, index]));
  });
}
