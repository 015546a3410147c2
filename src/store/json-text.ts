// JSON has no Infinity or NaN, and JSON.stringify writes them as null, which reads as "no value".
// They are written as the text "Infinity", "-Infinity" and "NaN", which DuckDB's `::double` and `Number` both read.

/** A replacer for JSON.stringify. */
export function spellNonFinite(_key: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/** A copy that JSON can hold. */
export function withNonFiniteSpelled<Data>(data: Data): Data {
  return data === undefined ? data : JSON.parse(JSON.stringify(data, spellNonFinite));
}
