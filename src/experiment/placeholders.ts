// Puts values in place of $name and $name.field, with or without braces after the dollar sign.
import { InputError, unknownName } from "../model/input-error.ts";
import type { Path } from "../model/options.ts";
import { isMapping, type Mapping } from "./overlay.ts";

const DOTTED = String.raw`[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*`;
const PLACEHOLDER = new RegExp(String.raw`\$(?:\{(${DOTTED})\}|(${DOTTED}))`, "g");

/** The value that a placeholder names, and the text after it. A name that was not declared gives nothing. */
function lookUp(
  [, braced, bare]: readonly string[],
  values: Mapping,
  place: () => string,
): { value: unknown; rest: string } | undefined {
  const [name, ...fields] = (braced ?? bare).split(".");
  if (!Object.hasOwn(values, name)) return undefined;
  let value = values[name];
  if (value === undefined) throw new InputError(`a row under \`for\` gives no value for $${name}`, place());
  for (const [at, field] of fields.entries()) {
    // Plain text has no fields, so in `$view.cost` the dot belongs to the SQL.
    if (!isMapping(value) && braced === undefined) return { value, rest: `.${fields.slice(at).join(".")}` };
    if (!isMapping(value) || !Object.hasOwn(value, field))
      throw new InputError(unknownName("field", field, isMapping(value) ? Object.keys(value) : []), place());
    value = value[field];
  }
  return { value, rest: "" };
}

export function fillText(text: string, values: Mapping, place: () => string): string {
  return text.replace(PLACEHOLDER, (...match: string[]) => {
    const found = lookUp(match, values, place);
    if (found === undefined) return match[0];
    if (typeof found.value !== "object") return `${found.value}${found.rest}`;
    const given = JSON.stringify(found.value).slice(0, 60);
    throw new InputError(`${match[0]} stands inside text, so it cannot be ${given}`, place());
  });
}

/** Fills keys and text. A lone placeholder keeps its value's type, and if that is null its key is left out. */
export function fill(template: unknown, values: Mapping, placeOf: (path: Path) => string): unknown {
  const inside = (key: PropertyKey) => (path: Path) => placeOf([key, ...path]);
  if (Array.isArray(template)) return template.map((item, at) => fill(item, values, inside(at)));
  if (isMapping(template)) {
    const filled = new Map<string, unknown>();
    for (const [key, item] of Object.entries(template)) {
      const name = fillText(key, values, () => placeOf([key]));
      if (filled.has(name)) throw new InputError(`two keys would both be "${name}"`, placeOf([key]));
      const value = fill(item, values, inside(key));
      if (value !== null || item === null) filled.set(name, value);
    }
    return Object.fromEntries(filled);
  }
  if (typeof template !== "string") return template;
  const [first] = template.matchAll(PLACEHOLDER);
  const lone = first?.[0] === template ? lookUp(first, values, () => placeOf([])) : undefined;
  return lone?.rest === "" ? lone.value : fillText(template, values, () => placeOf([]));
}

/** The path in the template that became `path` when it was filled. */
export function templatePath(template: unknown, values: Mapping, path: Path): Path {
  let node = template;
  return path.map((key) => {
    if (typeof key === "number") {
      if (Array.isArray(node)) node = node[key];
      return key;
    }
    const entries = isMapping(node) ? Object.entries(node) : [];
    const entry = entries.find(([written]) => fillText(written, values, () => "") === key);
    node = entry?.[1];
    return entry?.[0] ?? key;
  });
}

/** The first parts of the names that the text's placeholders have. */
export function namesIn(text: string): string[] {
  return [...text.matchAll(PLACEHOLDER)].map(([, braced, bare]) => (braced ?? bare).split(".")[0]);
}
