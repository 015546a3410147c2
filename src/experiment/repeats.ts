// Writes out the entries that `for` repeats over rows of values.
import { InputError } from "../model/input-error.ts";
import type { Path } from "../model/options.ts";
import { isMapping, type Mapping } from "./overlay.ts";
import { fill, fillText } from "./placeholders.ts";
import type { Written } from "./yaml-file.ts";

export const REPEATABLE = ["claims", "statements", "figures", "tables"] as const;
const MOST_ROWS = 1000;

/** A copy of the file in which `change` has been applied to the file itself, its profiles and its readings' choices. */
export function mapLayers(data: Mapping, change: (layer: Mapping, at: Path) => Mapping): Mapping {
  // A null in a route stands for every key.
  const follow = (node: unknown, route: readonly (string | null)[], at: Path): unknown => {
    if (!isMapping(node)) return node;
    if (route.length === 0) return mapLayers(node, (layer, path) => change(layer, [...at, ...path]));
    const [step, ...rest] = route;
    return Object.fromEntries(
      Object.entries(node).map(([key, value]) => [
        key,
        step === null || step === key ? follow(value, rest, [...at, key]) : value,
      ]),
    );
  };
  const withProfiles = follow(change(data, []), ["profiles", null], []);
  return follow(withProfiles, ["readings", null, "choices", null], []) as Mapping;
}

export function expandRepeats({ data, find }: Written): Written {
  /** For the path of each entry that was written out, the key of its template. */
  const templates = new Map<string, string>();
  const expandSection = (section: Mapping, at: Path): Mapping => {
    const entries = new Map<string, unknown>();
    for (const [key, entry] of Object.entries(section)) {
      const placeOf = (path: Path): string => find([...at, key, ...path]).place;
      for (const [name, value] of entriesOf(key, entry, placeOf)) {
        if (entries.has(name))
          throw new InputError(
            `two entries would both be named "${name}". Put a $name in the key that tells the rows apart`,
            placeOf([]),
          );
        entries.set(name, value);
        templates.set(JSON.stringify([...at, name]), key);
      }
    }
    return Object.fromEntries(entries);
  };
  return {
    data: mapLayers(data, (layer, at) => {
      const expanded = { ...layer };
      for (const name of REPEATABLE)
        if (isMapping(layer[name])) expanded[name] = expandSection(layer[name], [...at, name]);
      return expanded;
    }),
    find: (path) => find(path.map((key, at) => templates.get(JSON.stringify(path.slice(0, at + 1))) ?? key)),
  };
}

function entriesOf(key: string, entry: unknown, placeOf: (path: Path) => string): [string, unknown][] {
  if (!isMapping(entry) || !("for" in entry)) return [[key, entry]];
  const { for: rows, ...template } = entry;
  return rowsOf(rows, (path) => placeOf(["for", ...path])).map((row) => [
    fillText(key, row, () => placeOf([])),
    fill(template, row, placeOf),
  ]);
}

function rowsOf(given: unknown, placeOf: (path: Path) => string): Mapping[] {
  const checkCount = (rows: number): void => {
    if (rows === 0) throw new InputError("`for` has no rows, since a list is empty", placeOf([]));
    if (rows > MOST_ROWS)
      throw new InputError(`\`for\` has ${rows} rows, and the limit is ${MOST_ROWS}`, placeOf([]));
  };
  if (Array.isArray(given) && given.every(isMapping)) {
    checkCount(given.length);
    // A name that only other rows have is still declared, so that using it is an error and not silent text.
    const declared = Object.fromEntries(given.flatMap(Object.keys).map((name) => [name, undefined]));
    return given.map((row) => ({ ...declared, ...row }));
  }
  if (!isMapping(given))
    throw new InputError(
      "`for` must be a list of rows, as in [{ a: 1 }, { a: 2 }], or a mapping of lists, as in { a: [1, 2] }",
      placeOf([]),
    );
  const axes = Object.entries(given).map(([name, values]): [string, unknown[]] => {
    if (Array.isArray(values)) return [name, values];
    throw new InputError(`${name} must be a list of the values that it takes`, placeOf([name]));
  });
  checkCount(axes.reduce((rows, [, values]) => rows * values.length, 1));
  return combinations(axes);
}

/** Every way to give each name one of its values. The last name changes fastest. */
export function combinations(axes: readonly (readonly [string, readonly unknown[]])[]): Mapping[] {
  return axes.reduce(
    (rows: Mapping[], [name, values]) =>
      rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))),
    [{}],
  );
}
