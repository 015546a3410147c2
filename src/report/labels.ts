import { solverLabels } from "../analysis/labels.ts";
import { type Study, solverNames } from "../analysis/study.ts";
import { InputError } from "../model/input-error.ts";
import type { Labels } from "./chart.ts";

export function labelsOf({ definition }: Study): Labels {
  return new Map(Object.entries(solverLabels(definition)));
}

/** Two solvers with one label could not be told apart. */
export function checkLabels(study: Study): void {
  const labels = labelsOf(study);
  const solvers = solverNames(study.definition);
  for (const solver of solvers.filter((name) => labels.has(name))) {
    const label = labels.get(solver);
    const twin = solvers.find((other) => other !== solver && (labels.get(other) ?? other) === label);
    if (twin !== undefined)
      throw new InputError(
        `${solver} and ${twin} would both be called "${label}"`,
        study.placeOf(["labels", solver]),
      );
  }
}
