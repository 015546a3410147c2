import { InputError } from "./input-error.ts";

/** What a network may hold. Each is checked before the memory is asked for. */
export const SIZE_LIMITS = {
  variables: 5_000_000,
  "values in all domains": 20_000_000,
  "cells in one table": 25_000_000,
  "cells in all distinct tables": 100_000_000,
  "cells in all tables": 1_000_000_000,
  "cost functions": 10_000_000,
  "table rows and columns": 200_000_000,
} as const;

export function checkSize(what: keyof typeof SIZE_LIMITS, count: number): void {
  const limit = SIZE_LIMITS[what];
  if (count > limit) {
    throw new InputError(
      `too many ${what}: ${count.toLocaleString("en")}, where the limit is ${limit.toLocaleString("en")}`,
    );
  }
}
