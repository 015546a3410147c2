// Writes out the entries that `for` repeats over rows of values.
import { InputError } from "../model/input-error.ts";
import type { Path } from "../model/options.ts";
import { isMapping, type Mapping } from "./overlay.ts";
import { fill, fillText, namesIn } from "./placeholders.ts";
import type { Written } from "./yaml-file.ts";

export const REPEATABLE = ["claims", "statements", "figures", "tables"] as const;
const MOST_ROWS = 1000;

/** A name, and the values that it takes. */
type Axis = readonly [string, readonly unknown[]];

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

export function expandRepeats({ data: { for: given = {}, ...data }, find }: Written): Written {
  if (!isMapping(given))
    throw new InputError(
      "a file's `for` must be a mapping of lists, as in { a: [1, 2] }",
      find(["for"]).place,
    );
  const lists = axesOf(given, (path) => find(["for", ...path]).place);
  /** For the path of each entry that was written out, the key of its template. */
  const templates = new Map<string, string>();
  const expandSection = (section: Mapping, at: Path): Mapping => {
    const entries = new Map<string, unknown>();
    for (const [key, entry] of Object.entries(section)) {
      const placeOf = (path: Path): string => find([...at, key, ...path]).place;
      for (const [name, value] of entriesOf(key, entry, lists, placeOf)) {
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

/** An entry repeats over the file's lists that its name uses, and within those over the rows of its own `for`. */
function entriesOf(
  key: string,
  entry: unknown,
  lists: readonly Axis[],
  placeOf: (path: Path) => string,
): [string, unknown][] {
  if (!isMapping(entry) || (!("for" in entry) && lists.length === 0)) return [[key, entry]];
  const { for: given = [{}], ...template } = entry;
  const ownRows = rowsOf(given, (path) => placeOf(["for", ...path]));
  const offered = lists.filter(([name]) => !Object.hasOwn(ownRows[0], name));
  const used = offered.filter(([name]) => namesIn(key).includes(name));
  const inBody = namesIn(JSON.stringify(template));
  for (const [name] of offered)
    if (inBody.includes(name) && !namesIn(key).includes(name))
      throw new InputError(`this entry uses $${name}, so its name needs $${name} too`, placeOf([]));
  checkCount(countOf(used) * ownRows.length, () => placeOf([]));
  return combinations(used)
    .flatMap((fromFile) => ownRows.map((own) => ({ ...fromFile, ...own })))
    .map((row) => [fillText(key, row, () => placeOf([])), fill(template, row, placeOf)]);
}

function rowsOf(given: unknown, placeOf: (path: Path) => string): Mapping[] {
  if (Array.isArray(given) && given.every(isMapping)) {
    checkCount(given.length, () => placeOf([]));
    // A name that only other rows have is still declared, so that using it is an error and not silent text.
    const declared = Object.fromEntries(given.flatMap(Object.keys).map((name) => [name, undefined]));
    return given.map((row) => ({ ...declared, ...row }));
  }
  if (!isMapping(given))
    throw new InputError(
      "`for` must be a list of rows, as in [{ a: 1 }, { a: 2 }], or a mapping of lists, as in { a: [1, 2] }",
      placeOf([]),
    );
  const axes = axesOf(given, placeOf);
  checkCount(countOf(axes), () => placeOf([]));
  return combinations(axes);
}

function axesOf(given: Mapping, placeOf: (path: Path) => string): Axis[] {
  return Object.entries(given).map(([name, values]) => {
    if (Array.isArray(values)) return [name, values];
    throw new InputError(`${name} must be a list of the values that it takes`, placeOf([name]));
  });
}

function countOf(axes: readonly Axis[]): number {
  return axes.reduce((rows, [, values]) => rows * values.length, 1);
}

function checkCount(rows: number, place: () => string): void {
  if (rows === 0) throw new InputError("`for` has no rows, since a list is empty", place());
  if (rows > MOST_ROWS)
    throw new InputError(`\`for\` has ${rows} rows, and the limit is ${MOST_ROWS}`, place());
}

/** Every way to give each name one of its values. The last name changes fastest. */
export function combinations(axes: readonly Axis[]): Mapping[] {
  return axes.reduce(
    (rows: Mapping[], [name, values]) =>
      rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))),
    [{}],
  );
}
