// A guess at which instances take longest, for runs of which nothing is stored.
import { statSync } from "node:fs";
import type { PlannedInstance } from "../../experiment/plan-instances.ts";
import { type CatalogueEntry, readCatalogue } from "../../instances/catalogue.ts";

type Counted = CatalogueEntry & { readonly variables?: number; readonly binaryScopes?: number };

/** Sizes are found without building anything. They have no unit, and serve only to order instances. */
export function instanceSizer(): (instance: PlannedInstance) => number {
  const catalogued = new Map(
    readCatalogue().map(({ name, variables = 0, binaryScopes = 0 }: Counted) => [
      name,
      variables + binaryScopes,
    ]),
  );
  return ({ origin, params }) => {
    if ("catalogue" in origin) return catalogued.get(origin.catalogue) ?? 0;
    if ("file" in origin) return statSync(origin.file, { throwIfNoEntry: false })?.size ?? 0;
    // Most of a generator's numbers count variables, values or constraints.
    return Object.values(params).reduce<number>(
      (product, value) => (typeof value === "number" && value > 0 ? product * value : product),
      1,
    );
  };
}
