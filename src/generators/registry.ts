import type { Generator } from "./generator.ts";
import { max2sat } from "./max-2sat.ts";
import { maxcsp } from "./max-csp.ts";
import { qwh } from "./quasigroup.ts";
import { skewed } from "./skewed.ts";
import { uicop } from "./uniform-costs.ts";

export const GENERATORS: Readonly<Record<string, Generator>> = {
  skewed,
  uicop,
  qwh,
  maxcsp,
  max2sat,
};
