// What figures, tables and sentences call each solver.
import { patternFor } from "../experiment/name-pattern.ts";
import type { Definition } from "../experiment/schema.ts";
import { solverNames } from "./study.ts";

/**
 * The experiment's labels, with its patterns written out. A key that has a * and is no solver's name is a pattern,
 * as for the solvers of a sweep. The text that its * stands for takes the place of the label's first *.
 */
export function solverLabels(definition: Definition): Record<string, string> {
  const { labels = {} } = definition;
  const solvers = solverNames(definition);
  const patterns = Object.entries(labels).filter(([key]) => !solvers.includes(key));
  const matched = solvers.flatMap((solver) =>
    patterns.flatMap(([key, label]) => {
      const [, text] = patternFor(key).exec(solver) ?? [];
      return text === undefined ? [] : [[solver, label.replace("*", () => text)]];
    }),
  );
  // The first pattern that matches a solver wins, and a label of its own wins over all.
  return { ...Object.fromEntries(matched.reverse()), ...labels };
}
