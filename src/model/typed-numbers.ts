// Numbers as people type them: 1_000, "10", 500 ms, 2 GB.

const DIGITS = String.raw`(?:\d{1,3}(?:[ \u00a0\u202f]\d{3})+|\d+(?:_\d+)*)`;
const NUMBER = String.raw`[-+−]?(?:${DIGITS}(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;

/** Text that holds a number, and perhaps a unit after it. */
export const TYPED_NUMBER: RegExp = new RegExp(String.raw`^\s*(${NUMBER})\s*([A-Za-z]*)\s*$`);

/** What a key measures shows in its name. Each unit is given as a multiple of the key's own. */
const QUANTITIES = [
  {
    key: /seconds$/i,
    wanted: "a time, in ms, s, min, h or d",
    units: [
      [/^(ms|milliseconds?)$/i, 0.001],
      [/^(s|secs?|seconds?)$/i, 1],
      [/^(mins?|minutes?)$/i, 60],
      [/^(h|hrs?|hours?)$/i, 3600],
      [/^(d|days?)$/i, 86_400],
    ],
  },
  {
    key: /Mb$/,
    wanted: "an amount of memory, in kB, MB, GB or TB",
    units: [
      [/^ki?b$/i, 1 / 1024],
      [/^mi?b$/i, 1],
      [/^gi?b$/i, 1024],
      [/^ti?b$/i, 1024 ** 2],
    ],
  },
] as const;

/** Says how to write a number that was typed with commas, or nothing if the text is no such number. */
export function commaFault(text: string): string | undefined {
  const [, digits, unit] = /^([-+]?\d[\d.]*(?:,\d[\d.]*)+)(\s*[A-Za-z]*)$/.exec(text.trim()) ?? [];
  if (digits === undefined) return undefined;
  const spellings = [
    /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(digits) && digits.replaceAll(",", "_"),
    /^[-+]?(\d+|\d{1,3}(\.\d{3})+),\d+$/.test(digits) && digits.replaceAll(".", "_").replace(",", "."),
  ].flatMap((spelling) => (spelling ? [spelling + unit] : []));
  const wayOut = spellings.join(" or ") || `a list as [${digits.replaceAll(",", ", ")}]`;
  return `a number cannot hold a comma, as ${text.trim()} does. Write ${wayOut}`;
}

/** The number that the text spells as the value of `key`, or why it is refused. Other text gives nothing. */
export function readNumber(text: string, key: string): { value: number } | { fault: string } | undefined {
  const [, digits, unit] = TYPED_NUMBER.exec(text) ?? [];
  if (digits === undefined) {
    const fault = commaFault(text);
    return fault === undefined ? undefined : { fault };
  }
  const value = Number(digits.replace(/[_\s]/g, "").replace("−", "-"));
  if (unit === "") return { value };
  const quantity = QUANTITIES.find((candidate) => candidate.key.test(key));
  const factor = quantity?.units.find(([spelling]) => spelling.test(unit))?.[1];
  // 9 ms must be the 0.009 that a user would type, since a run's id derives from it.
  if (factor !== undefined) return { value: Number((value * factor).toPrecision(14)) };
  return { fault: `${key} must be ${quantity?.wanted ?? "a number with no unit"}, but is "${text}"` };
}
