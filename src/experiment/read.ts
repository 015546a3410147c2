import { type Path, parseOptions } from "../model/options.ts";
import { readWithIncludes } from "./includes.ts";
import type { ExperimentFile } from "./locate.ts";
import { overlay } from "./overlay.ts";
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
  const warnings: string[] = [];
  const { data, find } = await readWithIncludes(file.path, warnings);
  const { profiles = {} } = parseOptions(fileSchema, data, (path) => find(path).place);
  const { profiles: _, ...base } = data;
  const experiments = PROFILES.map((name): Experiment => {
    const placeOf = (path: Path): string => {
      const inBase = find(path);
      const inProfile = find(["profiles", name, ...path]);
      return inProfile.depth > 2 && inProfile.depth - 2 >= inBase.depth ? inProfile.place : inBase.place;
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
