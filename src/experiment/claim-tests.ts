// Writes out a claim's `test`, such as "nodes of vac / edac > 1 where n < 18", as the keys that it stands for.
import { InputError } from "../model/input-error.ts";
import type { Path } from "../model/options.ts";
import { isMapping, type Mapping } from "./overlay.ts";
import { mapLayers } from "./repeats.ts";
import { SHARED } from "./shared-keys.ts";
import type { Written } from "./yaml-file.ts";

const LONGEST_TEST = 1000;
const GROUP = String.raw`(?:best|worst|each|published)\([^()]+\)`;
const SIDE = String.raw`${GROUP}|\S+`;
const BOUND = String.raw`[<>]=? ?[^\s=]+`;
const RANGE = String.raw`${BOUND}(?: and ${BOUND})?|= ?[^\s=]+|about \S+(?: (?:within|\+-) \S+)?`;
/** Solvers' names have dashes, so an operator has a space on each side. */
const TEST = new RegExp(
  [
    `^(?:(?<metric>.+?) of )??(?<first>${SIDE})`,
    `(?: (?<operator>[/-]) (?<second>${SIDE})| meets (?<met>${SIDE}) at (?<crossing>\\w+)| (?<grows>grows))?`,
    ` (?<range>${RANGE})`,
    "(?: per (?<trend>\\w+))?(?: at largest (?<atLargest>\\w+))?(?<exact> on each)?(?: where (?<where>.+))?$",
  ].join(""),
);

const STATISTICS: Readonly<Record<string, string>> = { "/": "ratio", "-": "difference", grows: "ratio" };
const RANGE_KEYS: Readonly<Record<string, string>> = {
  "<": "below",
  "<=": "atMost",
  ">": "above",
  ">=": "atLeast",
  about: "about",
  within: "within",
  "+-": "plusOrMinus",
};

/** A claim that is only a line of text is its test. */
export function nameBareTests({ data, find }: Written): Written {
  const inGroup = (group: unknown): unknown =>
    isMapping(group)
      ? Object.fromEntries(
          Object.entries(group).map(([name, test]) => [
            name,
            typeof test === "string" && name !== SHARED ? { test } : test,
          ]),
        )
      : group;
  const inLayer = (layer: Mapping): Mapping => {
    const { claims } = layer;
    if (claims === undefined) return layer;
    return { ...layer, claims: Array.isArray(claims) ? claims.map(inGroup) : inGroup(claims) };
  };
  return { data: mapLayers(data, inLayer), find };
}

export function expandTests({ data, find }: Written): Written {
  /** The paths of the keys that a test wrote, so that a fault in one is placed at the test. */
  const written = new Set<string>();
  const expand = (claim: unknown, at: Path): unknown => {
    if (!isMapping(claim) || !("test" in claim)) return claim;
    const { test, ...rest } = claim;
    const place = (): string => find([...at, "test"]).place;
    const keys = "query" in rest ? keysForQuery(test, place) : keysOf(test, place);
    for (const key of Object.keys(keys)) {
      if (key in rest)
        throw new InputError(`the test already gives ${key}. Keep one of the two`, find([...at, key]).place);
      written.add(JSON.stringify([...at, key]));
    }
    return { ...rest, ...keys };
  };
  return {
    data: mapLayers(data, (layer, at) => {
      if (!isMapping(layer.claims)) return layer;
      const claims = Object.entries(layer.claims).map(([name, claim]) => [
        name,
        expand(claim, [...at, "claims", name]),
      ]);
      return { ...layer, claims: Object.fromEntries(claims) };
    }),
    find(path) {
      const end = path.findIndex((_, at) => written.has(JSON.stringify(path.slice(0, at + 1))));
      return find(end < 0 ? path : [...path.slice(0, end), "test"]);
    },
  };
}

function keysOf(test: unknown, place: () => string): Mapping {
  if (typeof test === "string" && test.length > LONGEST_TEST)
    throw new InputError(`a test may have ${LONGEST_TEST} characters. Name its SQL in \`columns\``, place());
  const groups = typeof test === "string" ? TEST.exec(test.trim())?.groups : undefined;
  if (groups === undefined)
    throw new InputError(
      'cannot read this test. Write it as in "nodes of edac / nc < 1 where n > 10", with spaces around / or -',
      place(),
    );
  const { first, operator, second, met, grows, range, exact, ...asWritten } = groups;
  if (grows !== undefined && asWritten.trend === undefined)
    throw new InputError('"grows" needs a parameter, as in "nodes of edac grows > 1.5 per n"', place());
  const other = second ?? met;
  const statistic = met === undefined ? (STATISTICS[operator ?? grows] ?? "mean") : "at";
  return {
    ...Object.fromEntries(Object.entries(asWritten).filter(([, text]) => text !== undefined)),
    ...(other === undefined ? { solver: first } : { compare: [sideOf(first), sideOf(other)] }),
    [statistic]: rangeOf(range, place),
    ...(exact !== undefined && { exact: true }),
  };
}

/** A query gives the values itself, so its test has `mean` or `ratio` in place of the sides. */
function keysForQuery(test: unknown, place: () => string): Mapping {
  const { solver: statistic, mean: range, ...others } = keysOf(test, place);
  if (range === undefined || (statistic !== "mean" && statistic !== "ratio") || "metric" in others)
    throw new InputError('the test of a query begins with mean or ratio, as in "mean >= 1 on each"', place());
  return { ...others, [statistic]: range };
}

function sideOf(text: string): unknown {
  if (!new RegExp(`^${GROUP}$`).test(text)) return text;
  const [kind, inside] = text.split(/[()]/);
  if (kind !== "published") return { [kind]: inside.split(",").map((name) => name.trim()) };
  const [published, solver] = inside.trim().split(" of ");
  return {
    published: Number.isFinite(Number(published)) ? Number(published) : published,
    ...(solver !== undefined && { solver }),
  };
}

/** A number with a unit or a separator stays text, and is read with the file's other numbers. */
function plainNumber(text: string): number | string {
  return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
}

function rangeOf(text: string, place: () => string): Mapping {
  const [, only] = text.match(/^= ?(.+)/) ?? [];
  if (only !== undefined) return { atLeast: plainNumber(only), atMost: plainNumber(only) };
  const range: Mapping = {};
  for (const [, word, number] of text.matchAll(/([<>]=?|about|within|\+-) ?(\S+)/g)) {
    if (RANGE_KEYS[word] in range) throw new InputError(`this test has ${word} twice`, place());
    range[RANGE_KEYS[word]] = plainNumber(number);
  }
  return range;
}
