// A chart may come from an imported file, so it is data. Vega's loader and the pages' security policy stop it
// from reaching out here. This file sees to the .vl.json and the .svg, which other programs open with no such guard.
import { InputError } from "../model/input-error.ts";

const ONLY_ROWS = "a chart draws its query's rows, and loads nothing else";

/** Links, and the options that a viewer would obey. A chart looks the same without them. */
const DROPPED = ["href", "usermeta", "$schema"];
/** These hold rows, in which any name and any text is allowed. */
const ROWS = ["values", "datasets"];
const PLAIN_INPUTS = ["range", "checkbox", "radio", "select", "number", "text", "search", "color", "date"];
/** Vega makes any other key of a binding an attribute of its element, such as `src` or `onfocus`. */
const INPUT_KEYS = ["input", "name", "min", "max", "step", "options", "labels", "debounce", "placeholder"];

/** A specification without its links. One that names something to load is an InputError at `place`. */
export function confined(part: unknown, place: string): unknown {
  if (typeof part === "string" && /^\s*url\(\s*[^#\s]/i.test(part)) throw pointsOutside(part, place);
  if (Array.isArray(part)) return part.map((item) => confined(item, place));
  if (part === null || typeof part !== "object") return part;
  const entries = Object.entries(part).flatMap(([key, inner]) => {
    if (key === "url") throw pointsOutside(inner, place);
    if (DROPPED.includes(key)) return [];
    if (ROWS.includes(key)) return [[key, inner]];
    return [[key, key === "bind" ? plainBinding(inner) : confined(inner, place)]];
  });
  return Object.fromEntries(entries);
}

/** A binding is a word such as "legend", an input, or an input for each field of a selection. */
function plainBinding(binding: unknown): unknown {
  if (binding === null || typeof binding !== "object") return binding;
  const entries = Object.entries(binding);
  if (!("input" in binding || "element" in binding))
    return Object.fromEntries(
      entries.flatMap(([key, inner]) =>
        key === "legend" || inner?.constructor === Object ? [[key, plainBinding(inner)]] : [],
      ),
    );
  const kept = Object.fromEntries(entries.filter(([key]) => INPUT_KEYS.includes(key)));
  return { ...kept, input: PLAIN_INPUTS.includes(kept.input) ? kept.input : "text" };
}

const PAINT_ATTRIBUTE = / (?:fill|stroke|style|clip-path)="([^"]*)"/g;
const HARMLESS_CALL = /\b(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch))\([^()]*\)|\burl\(#[\w-]+\)/gi;

/** Colours can be computed from the rows, so only the finished picture shows them all. Vega has escaped its text. */
export function checkPaints(svg: string, place: string): void {
  for (const [tag] of svg.matchAll(/<[^>]*>/g)) {
    for (const [, paint] of tag.matchAll(PAINT_ATTRIBUTE))
      if (paint.replaceAll(HARMLESS_CALL, "").includes("(")) throw pointsOutside(paint, place);
  }
}

export function pointsOutside(target: unknown, place: string): InputError {
  return new InputError(
    `${ONLY_ROWS}, but this one asks for ${JSON.stringify(target ?? "an image").slice(0, 200)}`,
    place,
  );
}
