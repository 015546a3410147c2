// Multiverse analysis (Steegen and colleagues 2016): an experiment is run under every combination of its readings' choices.
import { InputError } from "../model/input-error.ts";
import { type Path, parseOptions } from "../model/options.ts";
import { canonical } from "./fingerprint.ts";
import { claimsLike } from "./name-pattern.ts";
import { isMapping, isWhole, type Mapping, overlay } from "./overlay.ts";
import type { Experiment } from "./read.ts";
import { asList, type Definition, definitionSchema } from "./schema.ts";

export const MOST_READINGS = 256;

/** The choice made for each of an experiment's open questions. */
export type Reading = Readonly<Record<string, string>>;

type Described = Pick<Experiment, "definition" | "placeOf">;

/** The experiment under one reading. */
export interface Variant extends Described {
  readonly reading: Reading;
  readonly isAgainstText: boolean;
}

interface Patch {
  readonly question: string;
  readonly choice: string;
  readonly isAgainstText: boolean;
  /** Its claims are named one by one. */
  readonly changes: Mapping & { claims?: Record<string, Mapping> };
  /** Where a key of the changes stands in the file. */
  placeOf(path: Path): string;
}

/** Every combination of choices, the default first. An experiment with no readings has one. */
export function variantsOf(experiment: Described): Variant[] {
  const questions = Object.keys(experiment.definition.readings ?? {}).map((name) =>
    patchesOf(experiment, name),
  );
  const count = questions.reduce((product, patches) => product * patches.length, 1);
  if (count > MOST_READINGS) {
    const sizes = questions.map((patches) => patches.length).join(" × ");
    throw new InputError(
      `these readings have ${sizes} = ${count.toLocaleString("en")} combinations, and the limit is ${MOST_READINGS}. Narrow them, or split the experiment`,
      experiment.placeOf(["readings"]),
    );
  }
  checkApart(questions.flat());
  return questions
    .reduce(
      (combinations: Patch[][], patches) =>
        combinations.flatMap((before) => patches.map((patch) => [...before, patch])),
      [[]],
    )
    .map((patches) => variantOf(experiment, patches));
}

/** Equal for two variants that ask for the same runs. */
export function runsKey({ seed, instances, solvers, solverOptions = {}, limits }: Definition): string {
  return canonical([seed, instances, solvers, solverOptions, limits]);
}

function patchesOf({ definition, placeOf }: Described, question: string): Patch[] {
  const { choices = {}, only } = definition.readings?.[question] ?? {};
  const pathOf = (choice: string): Path => ["readings", question, "choices", choice];
  // Names that are whole numbers lose their order in an object, so the file gives it.
  const names = Object.keys(choices).filter((name) => only?.includes(name) ?? true);
  if (names.some((name) => /^\d+$/.test(name)))
    names.sort((one, other) =>
      placeOf(pathOf(one)).localeCompare(placeOf(pathOf(other)), "en", { numeric: true }),
    );
  if (names.length === 0)
    throw new InputError(`the reading ${question} has no choice left`, placeOf(["readings", question]));
  if (choices[names[0]]?.againstText)
    throw new InputError(
      "the first choice is the default, so it cannot be against the text",
      placeOf(pathOf(names[0])),
    );
  return names.map((choice) => {
    const { about: _, againstText = false, claims = {}, ...changes } = choices[choice] ?? {};
    const named: Record<string, Mapping> = {};
    const patternOf = new Map<PropertyKey, string>();
    for (const [pattern, change] of Object.entries(claims)) {
      const place = (): string => placeOf([...pathOf(choice), "claims", pattern]);
      for (const claim of claimsLike(pattern, Object.keys(definition.claims), place)) {
        named[claim] = { ...named[claim], ...change };
        patternOf.set(claim, pattern);
      }
    }
    const inFile = (path: Path): Path =>
      path[0] === "claims" && path.length > 1 ? path.with(1, patternOf.get(path[1]) ?? "") : path;
    return {
      question,
      choice,
      isAgainstText: againstText,
      changes: { ...changes, claims: named },
      placeOf: (path) => placeOf([...pathOf(choice), ...inFile(path)]),
    };
  });
}

/** The paths of the values that the changes set. A claim's keys are set whole. */
function keysSetBy(changes: unknown, path: string[] = []): string[][] {
  const isSetWhole =
    !isMapping(changes) ||
    (path.length > 0 && isWhole(changes)) ||
    (path[0] === "claims" && path.length === 3);
  return isSetWhole
    ? [path]
    : Object.entries(changes).flatMap(([key, inner]) => keysSetBy(inner, [...path, key]));
}

function overlap(one: Path, other: Path): boolean {
  return one.every((key, at) => at >= other.length || key === other[at]);
}

/** Choices of different readings meet in some combination, so neither may undo the other. The fewer replicates win. */
function checkApart(patches: readonly Patch[]): void {
  const keys = patches.flatMap((patch) =>
    keysSetBy(patch.changes).flatMap((path) =>
      path.join(".") === "instances.replicates" ? [] : { patch, path },
    ),
  );
  for (const [index, { patch, path }] of keys.entries()) {
    const earlier = keys
      .slice(0, index)
      .find((other) => other.patch.question !== patch.question && overlap(other.path, path));
    if (earlier === undefined) continue;
    const [one, other] = [earlier.patch, patch].map(({ question, choice }) => `${question}: ${choice}`);
    throw new InputError(
      `the choices "${one}" and "${other}" both set ${path.slice(0, earlier.path.length).join(".")}, so they cannot be combined. Make them choices of one reading`,
      patch.placeOf(path),
    );
  }
}

function variantOf(experiment: Described, patches: readonly Patch[]): Variant {
  const { readings, statements, figures, tables, claims, ...patchable } = experiment.definition;
  const placeOf = (path: Path): string => {
    // A change to a list of sources or solvers does not name their positions.
    const keys = path.filter((key) => typeof key !== "number");
    const patch = patches.find(({ changes }) =>
      keysSetBy(changes).some((set) => set.length <= keys.length && overlap(set, keys)),
    );
    return patch?.placeOf(path) ?? experiment.placeOf(path);
  };
  let merged: Mapping = patchable;
  let changed: Record<string, Mapping> = {};
  for (const { changes } of patches.toSorted((one, other) => replicatesIn(other) - replicatesIn(one) || 0)) {
    const { claims: edits = {}, ...rest } = changes;
    merged = overlay(merged, rest);
    changed = { ...changed, ...withChanges({ ...claims, ...changed }, edits) };
  }
  // Checking is slow, and the claims that no choice changes have been checked already.
  const checked = (): Definition => {
    const parsed = parseOptions(definitionSchema, { ...merged, claims: changed }, placeOf);
    return { ...parsed, claims: { ...claims, ...parsed.claims }, readings, statements, figures, tables };
  };
  const definition = patches.length === 0 ? experiment.definition : checked();
  return {
    reading: Object.fromEntries(patches.map(({ question, choice }) => [question, choice])),
    isAgainstText: patches.some(({ isAgainstText }) => isAgainstText),
    definition,
    placeOf,
  };
}

function replicatesIn({ changes }: Patch): number {
  const [source] = asList(changes.instances);
  return isMapping(source) && typeof source.replicates === "number" ? source.replicates : Infinity;
}

/** The claims that the changes name, as changed. A null takes a key out of a claim. */
function withChanges(
  claims: Record<string, Mapping>,
  changes: Record<string, Mapping>,
): Record<string, Mapping> {
  return Object.fromEntries(
    Object.entries(changes).map(([name, change]) => [
      name,
      Object.fromEntries(
        Object.entries({ ...claims[name], ...change }).filter(([, value]) => value !== null),
      ),
    ]),
  );
}
