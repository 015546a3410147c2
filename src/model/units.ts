/** How a network's integer costs map to the user's: ±(cost + offset) / 10^decimals. */
export interface Units {
  readonly decimals: number;
  readonly offset: number;
  readonly maximise: boolean;
}

/** The cost in the user's units, written exactly and with every decimal place. */
export function formatCost({ decimals, offset, maximise }: Units, cost: number): string {
  const scaled = (BigInt(cost) + BigInt(offset)) * (maximise ? -1n : 1n);
  const digits = (scaled < 0n ? -scaled : scaled).toString().padStart(decimals + 1, "0");
  const whole = digits.slice(0, digits.length - decimals);
  return `${scaled < 0n ? "-" : ""}${whole}${decimals > 0 ? `.${digits.slice(-decimals)}` : ""}`;
}

export function toUserCost(units: Units, cost: number): number {
  return Number(formatCost(units, cost));
}

/** JavaScript has a negative zero, which some comparisons tell from zero. Adding zero turns it into the plain one. */
export function withoutNegativeZero(value: number): number {
  return value + 0;
}
