// Lays a file over the files that it includes.
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, posix, relative, resolve } from "node:path";
import { escapePath, isDynamicPattern } from "tinyglobby";
import { z } from "zod";
import { shownPath } from "../instances/files.ts";
import { InputError } from "../model/input-error.ts";
import { type Path, parseOptions } from "../model/options.ts";
import { expandTests, nameBareTests } from "./claim-tests.ts";
import { isMapping, isWhole, type Mapping } from "./overlay.ts";
import { fill, templatePath } from "./placeholders.ts";
import { expandRepeats, mapLayers } from "./repeats.ts";
import { asList, includeSchema } from "./schema.ts";
import { applySharedKeys, joinGroups } from "./shared-keys.ts";
import { expandSolverLists } from "./solver-lists.ts";
import { nameStandardOutputs } from "./standard-outputs.ts";
import { liftClaims, listOwnClaims } from "./statement-items.ts";
import { readYamlFile, type Written } from "./yaml-file.ts";

const includeKey = z.object({ include: includeSchema });
/** The steps that write out a file's short forms, in order. */
const SHORT_FORMS = [
  liftClaims,
  nameBareTests,
  joinGroups,
  expandRepeats,
  expandTests,
  applySharedKeys,
  listOwnClaims,
  nameStandardOutputs,
  expandSolverLists,
];

/** The file with its includes merged in and its short forms written out. `chain` has the files that led to it. */
export async function readWithIncludes(
  path: string,
  warnings: string[],
  values: Mapping = {},
  chain: readonly string[] = [],
): Promise<Written> {
  const written = filled(await readYamlFile(path, warnings), values);
  const { data, find } = SHORT_FORMS.reduce((file, expand) => expand(file), written);
  const { include } = parseOptions(includeKey, data, (keys) => find(keys).place);
  const open = [...chain, realpathSync(path)];
  const layers: Written[] = [];
  for (const [index, entry] of asList(include).entries()) {
    const { path: given, with: itsValues } = typeof entry === "string" ? { path: entry, with: {} } : entry;
    const target = resolve(dirname(path), given);
    const { place } = find(["include", index]);
    if (!existsSync(target) || statSync(target).isDirectory())
      throw new InputError(`cannot include ${shownPath(target)}: there is no such file`, place);
    if (open.includes(realpathSync(target))) {
      const circle = [...open.slice(open.indexOf(realpathSync(target))), target].map(shownPath);
      throw new InputError(`these files include each other in a circle: ${circle.join(" → ")}`, place);
    }
    const layer = await readWithIncludes(target, warnings, itsValues, open);
    layers.push({ ...layer, data: withPathsFrom(relative(dirname(path), dirname(target)), layer.data) });
  }
  const { include: _, ...own } = data;
  return [...layers, { data: own, find }].reduce(layOver);
}

function filled({ data, find }: Written, values: Mapping): Written {
  return {
    data: fill(data, values, (path) => find(path).place) as Mapping,
    find: (path) => find(templatePath(data, values, path)),
  };
}

/** Puts `folder` before the relative paths of modules and instance files. */
function withPathsFrom(folder: string, data: Mapping): Mapping {
  if (folder === "") return data;
  const prefix = folder.replaceAll("\\", "/");
  const each = (given: unknown, change: (item: unknown) => unknown): unknown =>
    Array.isArray(given) ? given.map(change) : change(given);
  const move = (path: unknown): unknown =>
    typeof path !== "string" || path === "" || isAbsolute(path)
      ? path
      : posix.join(isDynamicPattern(path) ? escapePath(prefix) : prefix, path);
  const moveSource = (source: unknown): unknown =>
    isMapping(source) && "files" in source ? { ...source, files: each(source.files, move) } : source;
  return mapLayers(data, (layer) => ({
    ...layer,
    ...("modules" in layer && { modules: each(layer.modules, move) }),
    ...("instances" in layer && { instances: each(layer.instances, moveSource) }),
  }));
}

/** Whether two mappings at this path merge by name. A claim, say, is replaced whole, and a profile merges as a file does. */
function mergesByName(path: Path, own: Mapping): boolean {
  const inLayer = path[0] === "profiles" ? path.slice(2) : path;
  return inLayer.length <= 1 && !(inLayer[0] === "instances" && isWhole(own));
}

function layOver(beneath: Written, above: Written): Written {
  /** The paths of the values that show through from beneath. */
  const inherited: Path[] = [];
  const merge = (lower: Mapping, upper: Mapping, at: Path): Mapping => {
    const merged = { ...lower, ...upper };
    for (const [key, value] of Object.entries(lower)) {
      const own = upper[key];
      if (!Object.hasOwn(upper, key)) inherited.push([...at, key]);
      else if (isMapping(value) && isMapping(own) && mergesByName([...at, key], own))
        merged[key] = merge(value, own, [...at, key]);
    }
    return merged;
  };
  return {
    data: merge(beneath.data, above.data, []),
    find(path) {
      const keys = path.filter((key) => typeof key !== "number");
      const isInherited = inherited.some((start) => start.every((key, at) => key === keys[at]));
      return (isInherited ? beneath : above).find(path);
    },
  };
}
