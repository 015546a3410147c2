// What figures, tables and sentences call a solver.
import { patternFor } from "./name-pattern.ts";

/** A key may have a *, as for the solvers of a sweep. The text that it stands for then takes the place of the label's first *. */
export function labelOf(solver: string, labels: Readonly<Record<string, string>> = {}): string | undefined {
  if (Object.hasOwn(labels, solver)) return labels[solver];
  for (const [key, label] of Object.entries(labels)) {
    const [, text] = patternFor(key).exec(solver) ?? [];
    if (text !== undefined) return label.replace("*", () => text);
  }
  return undefined;
}
