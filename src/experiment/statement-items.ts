// A statement may be one item of a list, with its sentence first and its own claims beneath it:
//   - searches-less: EDAC searches less than NC
//     claim fewer-nodes: nodes of edac / nc < 1
import { InputError } from "../model/input-error.ts";
import type { Path } from "../model/options.ts";
import { isMapping, type Mapping } from "./overlay.ts";
import { statementSchema } from "./reading-schema.ts";
import { asList } from "./schema.ts";
import { findMoved, SHARED } from "./shared-keys.ts";
import type { Written } from "./yaml-file.ts";

/** The key of a claim that stands in a statement. A related one has no vote. */
export const OWN_CLAIM = /^(claim|related) +(.+)$/;
/** An item hands these keys to its claims, and keeps the others. */
const KEYS_FOR_CLAIMS = ["metric", "where", "atLargest", "exact", "means", "figure"];
const KEYS_OF_A_STATEMENT = [...Object.keys(statementSchema.shape), "for"];

/** Until its repeats are written out, a claim carries its statement's name under this key. */
const OWNER = "in the statement";

interface Owner {
  readonly statement: string;
  readonly list: "claims" | "related";
}

/** Values by key, each with the path at which it was written. */
type Placed = Map<string, { readonly value: unknown; readonly path: Path }>;

function placed(mapping: Mapping, at: Path): Placed {
  return new Map(Object.entries(mapping).map(([key, value]) => [key, { value, path: [...at, key] }]));
}

/** Makes each such item a group of one statement, and each of its claims a group at the end of `claims`. */
export function liftClaims(file: Written): Written {
  const { data, find } = file;
  if (!Array.isArray(data.statements)) return file;
  const moved = new Map<string, Path>();
  const moveTo = (at: Path, keys: Placed): Mapping => {
    for (const [key, { path }] of keys) moved.set(JSON.stringify([...at, key]), path);
    return Object.fromEntries([...keys].map(([key, { value }]) => [key, value]));
  };
  const claims = [...asList(data.claims)];
  if (isMapping(data.claims)) moved.set(JSON.stringify(["claims", 0]), ["claims"]);

  let shared: Placed = new Map();
  const statements = data.statements.map((item, index) => {
    const at = ["statements", index];
    if (!isMapping(item)) return item;
    const { [SHARED]: given, ...entries } = item;
    const [[name, says] = [], ...rest] = Object.entries(entries);
    if (name === undefined && isMapping(given)) shared = placed(given, [...at, SHARED]);
    if (name === undefined || typeof says !== "string") return item;
    checkName(name, given !== undefined, find([...at, name]).place);

    const keys: Placed = new Map([...shared, ...placed(Object.fromEntries(rest), at)]);
    keys.set("says", { value: says, path: [...at, name] });
    const pick = (isWanted: (key: string) => boolean): Placed =>
      new Map([...keys].filter(([key]) => isWanted(key)));
    for (const [key, { value, path }] of pick((each) => OWN_CLAIM.test(each))) {
      const [, kind, claim] = OWN_CLAIM.exec(key) as RegExpExecArray;
      if (typeof value !== "string" && !isMapping(value))
        throw new InputError("a claim is a test in a line, or a mapping of its keys", find(path).place);
      // A query cannot be put into words, and a claim with the statement's own name needs no others.
      const borrowsWords = claim === name || (isMapping(value) && "query" in value);
      const handed = [...KEYS_FOR_CLAIMS, "for", ...(borrowsWords ? ["says"] : [])];
      const group = ["claims", claims.length];
      const owner: Owner = { statement: name, list: kind === "claim" ? "claims" : "related" };
      moved.set(JSON.stringify([...group, claim]), path);
      const beneath = moveTo(
        [...group, SHARED],
        pick((each) => handed.includes(each)),
      );
      claims.push({ [SHARED]: { ...beneath, [OWNER]: owner }, [claim]: value });
    }
    const own = pick((key) => !OWN_CLAIM.test(key) && !KEYS_FOR_CLAIMS.includes(key));
    return { [name]: moveTo([...at, name], own) };
  });
  return {
    data: { ...data, statements, ...(claims.length > 0 && { claims }) },
    find: findMoved(find, moved),
  };
}

function checkName(name: string, hasShared: boolean, place: string): void {
  if (OWN_CLAIM.test(name) || [...KEYS_OF_A_STATEMENT, ...KEYS_FOR_CLAIMS].includes(name))
    throw new InputError(
      'a statement begins with its name and its sentence, as in "- searches-less: EDAC searches less than NC"',
      place,
    );
  if (hasShared)
    throw new InputError('give "*" an item of its own, above the statements that share it', place);
}

/** Adds each lifted claim, by now under its full name, to its statement's `claims` or `related`. */
export function listOwnClaims(file: Written): Written {
  const { data, find } = file;
  if (!isMapping(data.claims) || !isMapping(data.statements)) return file;
  const statements = { ...data.statements };
  const claims = Object.entries(data.claims).map(([name, entry]) => {
    if (!isMapping(entry) || !isMapping(entry[OWNER])) return [name, entry];
    const { [OWNER]: owner, ...claim } = entry;
    const { statement, list } = owner as unknown as Owner;
    const listed = statements[statement];
    if (!isMapping(listed))
      throw new InputError(
        "a claim with a `for` of its own must also repeat over its statement's. Put those lists in the file's `for`",
        find(["claims", name]).place,
      );
    statements[statement] = { ...listed, [list]: [...asList(listed[list]), name] };
    return [name, claim];
  });
  return { data: { ...data, statements, claims: Object.fromEntries(claims) }, find };
}
