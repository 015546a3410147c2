import { allocation, coloringGame, randomGame } from "./games.ts";
import type { Generator } from "./generator.ts";
import { max2sat } from "./max-2sat.ts";
import { maxcsp } from "./max-csp.ts";
import { qwh } from "./quasigroup.ts";
import { skewed } from "./skewed.ts";
import { antarctic, uwlp } from "./tutorial.ts";
import { uicop } from "./uniform-costs.ts";

export const GENERATORS: Readonly<Record<string, Generator>> = {
  skewed,
  uicop,
  qwh,
  maxcsp,
  max2sat,
  qwcsp: randomGame,
  coloring: coloringGame,
  allocation,
  antarctic,
  uwlp,
};
