const POINTS_IN: Readonly<Record<string, number>> = {
  in: 72,
  cm: 72 / 2.54,
  mm: 7.2 / 2.54,
  pt: 72 / 72.27,
  bp: 1,
};

export const LENGTH_WANTED = "a length from 0.5in to 50in, such as 3.3in, 84mm, 8.4cm or 240pt";

/** A length in a PDF's points, 72 to the inch, if it is one. `pt` is TeX's, as `\the\columnwidth` prints it. */
export function pointsOf(length: string): number | undefined {
  const [, amount, unit] = length.trim().match(/^(\d*\.?\d+) ?(in|cm|mm|pt|bp)$/i) ?? [];
  const points = Number(amount) * POINTS_IN[unit?.toLowerCase()];
  return points >= 0.5 * POINTS_IN.in && points <= 50 * POINTS_IN.in ? points : undefined;
}
