import { existsSync, readdirSync, readFileSync } from "node:fs";

const PAGE_MEGABYTES = 4096 / 2 ** 20;

export function killGroup(group: number | undefined): void {
  try {
    if (group !== undefined && group > 0) process.kill(-group, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

/** The fields of Linux's /proc/PID/stat that follow the command's name, or none. */
export function statFields(pid: number | string): number[] {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
    return stat
      .slice(stat.lastIndexOf(")") + 2)
      .split(" ")
      .map(Number);
  } catch {
    return [];
  }
}

/** The resident memory of a process group. Zero on a system with no /proc. */
export function groupMegabytes(group: number): number {
  if (!existsSync("/proc/self/stat")) return 0;
  const members = readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .map(statFields)
    .filter((fields) => fields[2] === group);
  return members.reduce((sum, fields) => sum + fields[21] * PAGE_MEGABYTES, 0);
}
