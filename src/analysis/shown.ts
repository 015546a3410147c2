// The figures and tables that an experiment shows, with the defaults for one that asks for none.
import type { Figure, TableOutput } from "../experiment/output-schema.ts";
import type { Study } from "./study.ts";

const DEFAULT_FIGURES: Record<string, Figure> = {
  cactus: { title: "Instances solved within a time", cactus: { metric: "cpu_seconds" } },
};

export function figuresOf({ definition }: Study): Record<string, Figure> {
  return Object.keys(definition.figures).length > 0 ? definition.figures : DEFAULT_FIGURES;
}

export function tablesOf({ definition }: Study): Record<string, TableOutput> {
  return Object.keys(definition.figures).length > 0
    ? definition.tables
    : { summary: { use: "summary" }, ...definition.tables };
}
