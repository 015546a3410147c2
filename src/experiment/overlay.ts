// How a profile or a reading's choice changes an experiment.

export type Mapping = Record<string, unknown>;

export function isMapping(value: unknown): value is Mapping {
  return value !== null && typeof value === "object" && !Array.isArray(value);
}

const SOURCE_KINDS = ["generator", "catalogue", "files"];

/** Whether a mapping takes the place of what was there, and is not merged into it. */
export function isWhole(changes: Mapping): boolean {
  return ("from" in changes && "to" in changes) || SOURCE_KINDS.some((kind) => kind in changes);
}

/** Mappings merge key by key, and into every item of a list unless they are a whole source. Anything else replaces what was there. */
function merge(base: unknown, changes: unknown): unknown {
  if (!isMapping(changes) || ("from" in changes && "to" in changes)) return changes;
  if (Array.isArray(base) && base.every(isMapping) && !isWhole(changes))
    return base.map((item) => merge(item, changes));
  if (!isMapping(base) || SOURCE_KINDS.some((kind) => kind in changes && !(kind in base))) return changes;
  return {
    ...base,
    ...Object.fromEntries(Object.keys(changes).map((key) => [key, merge(base[key], changes[key])])),
  };
}

function nameOf(solver: unknown): string {
  return String(isMapping(solver) ? (solver.name ?? solver.use) : solver);
}

/** Changes the solvers that the keys name. A null removes a solver, or one of its keys. */
function mergeSolvers(solvers: readonly unknown[], changes: Mapping): unknown[] {
  return solvers.flatMap((solver) => {
    if (!Object.hasOwn(changes, nameOf(solver))) return [solver];
    const merged = merge(isMapping(solver) ? solver : { use: solver }, changes[nameOf(solver)]);
    if (!isMapping(merged)) return merged === null ? [] : [merged];
    return [
      {
        name: nameOf(solver),
        ...Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== null)),
      },
    ];
  });
}

/** Under a reading's name, or under its `choices`, a name or a list keeps only those choices. A null removes a choice. */
function narrowed(readings: unknown, changes: Mapping): Mapping {
  const narrow = (reading: unknown, change: unknown): unknown => {
    const choices = isMapping(change) ? change.choices : change;
    if (choices === undefined) return merge(reading, change);
    if (!isMapping(choices)) return merge(reading, { only: [choices].flat() });
    const merged = merge(reading, change) as Mapping;
    const kept = Object.entries(merged.choices as Mapping).filter(
      ([name]) => reading === undefined || choices[name] !== null,
    );
    return { ...merged, choices: Object.fromEntries(kept) };
  };
  const base = isMapping(readings) ? readings : {};
  return {
    ...base,
    ...Object.fromEntries(Object.keys(changes).map((name) => [name, narrow(base[name], changes[name])])),
  };
}

/** The experiment with the changes made. Under `solvers`, they may go by the solvers' names. */
export function overlay(base: Mapping, changes: Mapping): Mapping {
  const { solvers } = base;
  const merged = merge(base, changes) as Mapping;
  if (isMapping(changes.readings)) merged.readings = narrowed(base.readings, changes.readings);
  if (!Array.isArray(solvers) || !isMapping(changes.solvers)) return merged;
  const names = solvers.map(nameOf);
  const isByName =
    !solvers.every(isMapping) || Object.keys(changes.solvers).some((key) => names.includes(key));
  if (!isByName) return merged;
  // A name that no solver has yet adds one. Planning reports it if it is a slip.
  const unknown = Object.keys(changes.solvers).filter((key) => !names.includes(key));
  return {
    ...merged,
    solvers: [
      ...mergeSolvers(solvers, changes.solvers),
      ...unknown.map((name) => ({ name, ...(changes.solvers as Record<string, Mapping>)[name] })),
    ],
  };
}
