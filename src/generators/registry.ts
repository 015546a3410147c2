import type { Generator } from "./generator.ts";
import { skewed } from "./skewed.ts";

export const GENERATORS: Readonly<Record<string, Generator>> = {
  skewed,
};
