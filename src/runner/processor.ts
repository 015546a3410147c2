import { cpus } from "node:os";
import { readSystemFile } from "./system-files.ts";

export function thisProcessor(): string {
  const name = cpus()[0]?.model ?? "unknown";
  return withGeneration(name, readSystemFile("/proc/cpuinfo"));
}

/**
 * A virtual machine often gives only a brand, such as "AMD EPYC", whose generations differ widely in speed.
 * So a name without a model number gets the family and model that Linux reports, and their times are kept apart.
 */
export function withGeneration(name: string, cpuInfo: string): string {
  const family = /^cpu family\s*: (\d+)$/m.exec(cpuInfo)?.[1];
  const model = /^model\s*: (\d+)$/m.exec(cpuInfo)?.[1];
  const hasModelNumber = /\d\w\w/.test(name.split("@")[0]);
  if (hasModelNumber || family === undefined || model === undefined) return name;
  return `${name} (family ${family}, model ${model})`;
}
