// The entry "*" of a section, or of one group in it, holds keys that the entries beside it share.
import { InputError } from "../model/input-error.ts";
import type { Path } from "../model/options.ts";
import { isMapping, type Mapping } from "./overlay.ts";
import { REPEATABLE } from "./repeats.ts";
import type { Written } from "./yaml-file.ts";

export const SHARED = "*";
/** These keys are short forms, so an entry needs them before it is written out. */
const SHORT_FORMS = ["for", "test"];

/**
 * Joins each section's groups into one mapping. Each entry carries its own copy of the shared keys under "*",
 * so that `for` fills them too, until `applySharedKeys` lays them beneath its own.
 */
export function joinGroups({ data, find }: Written): Written {
  const moved = new Map<string, Path>();
  const joined = { ...data };
  for (const section of REPEATABLE) {
    const given = data[section];
    if (!isMapping(given) && !Array.isArray(given)) continue;
    const entries = new Map<string, unknown>();
    for (const [index, group] of [given].flat().entries()) {
      const at = Array.isArray(given) ? [section, index] : [section];
      if (!isMapping(group))
        throw new InputError(`each item in a list of ${section} is a group of them by name`, find(at).place);
      const { [SHARED]: shared = {}, ...members } = group;
      if (!isMapping(shared))
        throw new InputError(`"*" must be a mapping of the keys to share`, find([...at, SHARED]).place);
      for (const [name, entry] of Object.entries(members)) {
        if (entries.has(name))
          throw new InputError(`an earlier group also has "${name}"`, find([...at, name]).place);
        moved.set(JSON.stringify([section, name]), [...at, name]);
        entries.set(name, entry);
        if (!isMapping(entry) || !(SHARED in group)) continue;
        const carried = { ...shared };
        const member: Mapping = { ...entry, [SHARED]: carried };
        moved.set(JSON.stringify([section, name, SHARED]), [...at, SHARED]);
        for (const key of SHORT_FORMS) {
          delete carried[key];
          if (key in entry || !(key in shared)) continue;
          member[key] = shared[key];
          moved.set(JSON.stringify([section, name, key]), [...at, SHARED, key]);
        }
        entries.set(name, member);
      }
    }
    joined[section] = Object.fromEntries(entries);
  }
  return { data: joined, find: findMoved(find, moved) };
}

/** Gives each entry the shared keys that neither it nor its test has set. */
export function applySharedKeys({ data, find }: Written): Written {
  const moved = new Map<string, Path>();
  const applied = { ...data };
  for (const section of REPEATABLE) {
    const given = data[section];
    if (!isMapping(given)) continue;
    const entries = Object.entries(given).map(([name, entry]) => {
      if (!isMapping(entry) || !isMapping(entry[SHARED])) return [name, entry];
      const { [SHARED]: shared, ...own } = entry as Record<string, Mapping>;
      for (const key of Object.keys(shared).filter((each) => !(each in own)))
        moved.set(JSON.stringify([section, name, key]), [section, name, SHARED, key]);
      return [name, { ...shared, ...own }];
    });
    applied[section] = Object.fromEntries(entries);
  }
  return { data: applied, find: findMoved(find, moved) };
}

/** Finds a path whose start has moved. `moved` gives the place where each such start was written. */
export function findMoved(find: Written["find"], moved: ReadonlyMap<string, Path>): Written["find"] {
  return (path) => {
    for (let length = path.length; length > 0; length--) {
      const start = moved.get(JSON.stringify(path.slice(0, length)));
      if (start === undefined) continue;
      const { depth, place } = find([...start, ...path.slice(length)]);
      return { depth: depth - start.length + length, place };
    }
    return find(path);
  };
}
