// Writes out the solver entries that stand for several: a list under `use`, and an ablation.
import { z } from "zod";
import { type Path, parseOptions } from "../model/options.ts";
import { isMapping } from "./overlay.ts";
import { mapLayers } from "./repeats.ts";
import type { Written } from "./yaml-file.ts";

const ablationSchema = z.looseObject({ ablate: z.string(), options: z.array(z.string()).min(1) });

export function expandSolverLists({ data, find }: Written): Written {
  /** For the path of each solver, the position of the entry that gave it. */
  const positions = new Map<string, number>();
  return {
    data: mapLayers(data, (layer, at) => {
      if (!Array.isArray(layer.solvers)) return layer;
      const written = layer.solvers.flatMap((entry, position) =>
        solversOf(entry, (path) => find([...at, "solvers", position, ...path]).place).map((solver) => ({
          solver,
          position,
        })),
      );
      for (const [index, { position }] of written.entries())
        positions.set(JSON.stringify([...at, "solvers", index]), position);
      return { ...layer, solvers: written.map(({ solver }) => solver) };
    }),
    find: (path) => find(path.map((key, at) => positions.get(JSON.stringify(path.slice(0, at + 1))) ?? key)),
  };
}

/** An empty list stays, for the schema to refuse. */
function solversOf(entry: unknown, placeOf: (path: Path) => string): unknown[] {
  // With a `use` or a `name`, "ablate" would be one of that solver's own options.
  if (isMapping(entry) && "ablate" in entry && !["use", "name", "command"].some((key) => key in entry))
    return ablated(parseOptions(ablationSchema, entry, placeOf));
  if (!isMapping(entry) || !Array.isArray(entry.use) || entry.use.length === 0) return [entry];
  return Object.keys(entry).length === 1 ? entry.use : entry.use.map((use) => ({ ...entry, use }));
}

/** One solver for each option, with just that one turned off. Without `localSearch` it is named no-local-search. */
function ablated({ ablate, options, ...shared }: z.output<typeof ablationSchema>): unknown[] {
  return options.map((option) => ({
    ...shared,
    name: `no-${option.replaceAll(/[A-Z]/g, "-$&").toLowerCase()}`,
    use: ablate,
    [option]: false,
  }));
}
