import { excerpt, InputError } from "../model/input-error.ts";

/** Exactly `digits` × 10^−`decimals`, with no more decimals than it needs. */
export interface Decimal {
  readonly digits: bigint;
  readonly decimals: number;
}

const MOST_DECIMALS = 30;

export function parseDecimal(text: string): Decimal | undefined {
  const match = text.match(/^([+-]?)(?=\.?\d)(\d{0,400})(?:\.(\d{0,400}))?(?:e([+-]?\d{1,3}))?$/i);
  if (match === null) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  let digits = BigInt(`${sign}0${whole}${fraction}`);
  let decimals = fraction.length - Number(exponent);
  for (; decimals < 0; decimals++) digits *= 10n;
  for (; decimals > 0 && digits % 10n === 0n; decimals--) digits /= 10n;
  if (decimals > MOST_DECIMALS)
    throw new InputError(`${excerpt(text)} has more than ${MOST_DECIMALS} decimals`);
  return { digits, decimals };
}

/** The value times 10^`decimals`, which must be enough to make it whole. */
export function scaled(value: Decimal, decimals: number): bigint {
  return value.digits * 10n ** BigInt(decimals - value.decimals);
}

export function exactCost(cost: number | bigint, decimals = 0): number {
  if (Number.isSafeInteger(Number(cost))) return Number(cost);
  const scale = decimals === 0 ? "" : ` once it is scaled to ${decimals} decimals`;
  throw new InputError(`this cost is 2^53 or more${scale}, past which totals are not exact`);
}
