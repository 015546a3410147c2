// An empty entry that is named for a standard figure or table is that one, so `misses: {}` is `misses: { use: misses }`.
import { FIGURE_KINDS, STANDARD_TABLE_NAMES } from "./output-schema.ts";
import { isMapping, type Mapping } from "./overlay.ts";
import type { Written } from "./yaml-file.ts";

export function nameStandardOutputs({ data, find }: Written): Written {
  const filled = (
    section: string,
    standard: readonly string[],
    keysOf: (name: string) => Mapping,
  ): Mapping => {
    const given = data[section];
    if (!isMapping(given)) return {};
    const entries = Object.entries(given).map(([name, entry]) => {
      const isEmpty = isMapping(entry) && Object.keys(entry).length === 0;
      return [name, isEmpty && standard.includes(name) ? keysOf(name) : entry];
    });
    return { [section]: Object.fromEntries(entries) };
  };
  const figures = filled("figures", FIGURE_KINDS, (kind) => ({ [kind]: {} }));
  const tables = filled("tables", STANDARD_TABLE_NAMES, (use) => ({ use }));
  return { data: { ...data, ...figures, ...tables }, find };
}
