import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { readText, shownPath } from "../instances/files.ts";
import { InputError, messageOf } from "../model/input-error.ts";
import { type Path, parseOptions } from "../model/options.ts";
import type { ExperimentFile } from "./locate.ts";
import { isMapping, type Mapping, overlay } from "./overlay.ts";
import { type Definition, definitionSchema, fileSchema, PROFILES, type Profile } from "./schema.ts";

/** An experiment file under one profile. */
export interface Experiment extends ExperimentFile {
  readonly profile: Profile;
  readonly definition: Definition;
  /** The seed that the file gives, which the definition has unless `--seed` overrides it. */
  readonly fileSeed: number;
  readonly warnings: readonly string[];
  /** `file:line:column` of a key of the definition. */
  placeOf(path: Path): string;
}

/** Reads and checks the file and all its profiles, and returns it under `profile`. */
export async function readExperiment(
  file: ExperimentFile,
  profile: Profile,
  seed?: number,
): Promise<Experiment> {
  const shown = shownPath(file.path);
  const lines = new LineCounter();
  const warnings: string[] = [];
  const text = await readText(file.path, () =>
    warnings.push(
      `${shown}: this is not UTF-8, so it is read as Latin-1. If its letters come out wrong, save it as UTF-8`,
    ),
  );
  const document = parseDocument(text.toString(), {
    lineCounter: lines,
    merge: true,
    prettyErrors: false,
  });
  const placeAt = (offset: number): string =>
    `${shown}:${lines.linePos(offset).line}:${lines.linePos(offset).col}`;
  const [broken] = document.errors;
  if (broken !== undefined)
    throw new InputError(`this is not valid YAML: ${broken.message}`, placeAt(broken.pos[0]));

  const data = toData(document, placeAt(0));
  const { profiles = {} } = parseOptions(fileSchema, data, (path) => placeAt(nearest(document, path).offset));
  const { profiles: _, ...base } = data;
  const experiments = PROFILES.map((name): Experiment => {
    const placeOf = (path: Path): string => {
      const inBase = nearest(document, path);
      const inProfile = nearest(document, ["profiles", name, ...path]);
      return placeAt(
        inProfile.depth > 2 && inProfile.depth - 2 >= inBase.depth ? inProfile.offset : inBase.offset,
      );
    };
    const definition = parseOptions(definitionSchema, overlay(base, profiles[name] ?? {}), placeOf);
    return {
      ...file,
      profile: name,
      definition: { ...definition, seed: seed ?? definition.seed },
      fileSeed: definition.seed,
      warnings,
      placeOf,
    };
  });
  return experiments[PROFILES.indexOf(profile)];
}

function toData(document: Document, place: string): Mapping {
  let data: unknown;
  try {
    // Through JSON, so that an alias that holds itself is refused here.
    data = document.toJS({ maxAliasCount: 1000 });
    JSON.stringify(data);
  } catch (error) {
    throw new InputError(`this is not valid YAML: ${messageOf(error).split("\n")[0]}`, place);
  }
  if (!isMapping(data))
    throw new InputError("an experiment is a mapping with at least `instances` and `solvers`", place);
  return data;
}

/** How far the path leads in the document, and where the last key or item reached starts. */
function nearest(document: Document, path: Path): { depth: number; offset: number } {
  let node: unknown = document.contents;
  let found = { depth: 0, offset: document.contents?.range?.[0] ?? 0 };
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    let start: unknown;
    if (isSeq(node) && typeof key === "number") {
      node = node.items[key];
      start = node;
    } else if (typeof key === "number") {
      // One item stands for a list of one, or applies to every item.
      start = node;
    } else if (isMap(node)) {
      const pair = node.items.find((item) => isScalar(item.key) && String(item.key.value) === key);
      node = pair?.value;
      start = pair?.key;
    }
    if (!isNode(start)) break;
    found = { depth: found.depth + 1, offset: start.range?.[0] ?? found.offset };
  }
  return found;
}
