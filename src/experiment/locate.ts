import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, isAbsolute, join, relative, resolve } from "node:path";
import { PACKAGE_ROOT, shownPath } from "../instances/files.ts";
import { InputError, unknownName } from "../model/input-error.ts";

export interface ExperimentFile {
  /** Its path under experiments/ without the extension, or else its base name. */
  readonly name: string;
  readonly path: string;
}

const YAML = /\.ya?ml$/i;
/** Such a file is a piece of other experiments, and not one itself. */
const INCLUDED = /\.include\.ya?ml$/i;

/** The user's own experiments/ comes last, so that it overrides a bundled experiment of the same name. */
function roots(): string[] {
  return [...new Set([join(PACKAGE_ROOT, "experiments"), resolve("experiments")])].filter((root) =>
    existsSync(root),
  );
}

function named(path: string): ExperimentFile {
  const inRoots = roots().map((root) => relative(root, path));
  const name = inRoots.find((inRoot) => !inRoot.startsWith("..") && !isAbsolute(inRoot)) ?? basename(path);
  return { name: name.replace(YAML, "").replaceAll("\\", "/"), path };
}

function filesUnder(folder: string): ExperimentFile[] {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (file) => YAML.test(file) && !INCLUDED.test(file),
  );
  return files.sort().map((file) => named(join(folder, file)));
}

export function knownExperiments(): ExperimentFile[] {
  return [
    ...new Map(
      roots()
        .flatMap(filesUnder)
        .map((file) => [file.name, file]),
    ).values(),
  ];
}

/** What a command takes to name this file: its name if that finds it, and otherwise its path. */
export function requestFor({ name, path }: ExperimentFile): string {
  return knownExperiments().some((known) => known.name === name && known.path === path)
    ? name
    : shownPath(path);
}

/** Whether `request`, an experiment's name or a folder of them or `all`, covers the name. */
export function covers(request: string, name: string): boolean {
  return request === "all" || request === name || name.startsWith(`${request.replace(/\/$/, "")}/`);
}

/** The experiments that a name, a folder, `all` or a path stands for. */
export function findExperiments(request: string): ExperimentFile[] {
  const known = knownExperiments().filter(({ name }) => covers(request, name));
  if (known.length > 0) return known;
  const path = [request, `${request}.yaml`, `${request}.yml`].find((candidate) => existsSync(candidate));
  if (path === undefined) return [];
  return statSync(path).isDirectory() ? filesUnder(resolve(path)) : [named(resolve(path))];
}

export function unknownExperiment(request: string, alsoKnown: readonly string[] = []): InputError {
  if (YAML.test(request)) return new InputError("cannot read it: there is no such file or folder", request);
  const names = [...knownExperiments().map(({ name }) => name), ...alsoKnown];
  const inFolders = names.filter((name) => name.endsWith(`/${request}`));
  if (inFolders.length > 0)
    return new InputError(
      `unknown experiment ${JSON.stringify(request)}. Did you mean ${inFolders.join(" or ")}?`,
    );
  const folders = names.map((name) => name.split("/")[0]);
  return new InputError(
    unknownName("experiment", request, [...names, ...folders], "softarc list experiments"),
  );
}

export function locateExperiments(requests: readonly string[]): ExperimentFile[] {
  const byName = new Map<string, ExperimentFile>();
  for (const request of requests) {
    const found = findExperiments(request);
    if (found.length === 0) throw unknownExperiment(request);
    for (const file of found) {
      const other = byName.get(file.name) ?? file;
      if (other.path !== file.path)
        throw new InputError(`${other.path} and ${file.path} would both be stored as "${file.name}"`);
      byName.set(file.name, file);
    }
  }
  return [...byName.values()];
}
