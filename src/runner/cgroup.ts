// Slurm and containers limit memory through Linux's control groups, of version 1 or 2.
import { join, posix } from "node:path";
import { readSystemFile } from "./system-files.ts";

/** Reading the count takes longer than a small run, so it may be this old. */
const RECENT_MILLISECONDS = 50;

function killsIn(path: string): number | undefined {
  const count = readSystemFile(path).match(/^oom_kill (\d+)/m)?.[1];
  return count === undefined ? undefined : Number(count);
}

/** This process's memory group. Where there is none, it has no limit and no kills. */
export class MemoryGroup {
  /** The group's folder, then those of the groups around it, whose limits also bind it. */
  private readonly folders: string[] = [];
  private readonly isVersion1: boolean;
  private readonly killsFile: string | undefined;
  private lastRead = { kills: 0, at: -Infinity };

  /** `root` is the folder that holds proc and sys. */
  constructor(root = "/") {
    const memberships = readSystemFile(join(root, "proc/self/cgroup"));
    const version1 = memberships.match(/^\d+:(?:[^:]*,)?memory(?:,[^:]*)?:(\/.*)$/m)?.[1];
    this.isVersion1 = version1 !== undefined;
    const mount = join(root, "sys/fs/cgroup", this.isVersion1 ? "memory" : "");
    // A container may see its own group at the top of the mount, and nothing at the path that it is told.
    let path = version1 ?? memberships.match(/^0::(\/.*)$/m)?.[1];
    for (; path !== undefined; path = path === "/" ? undefined : posix.dirname(path))
      this.folders.push(join(mount, path));
    const file = this.isVersion1 ? "memory.oom_control" : "memory.events";
    this.killsFile = this.folders
      .map((folder) => join(folder, file))
      .find((each) => killsIn(each) !== undefined);
  }

  limitBytes(): number {
    const file = this.isVersion1 ? "memory.limit_in_bytes" : "memory.max";
    return Math.min(...this.folders.map((folder) => Number(readSystemFile(join(folder, file))) || Infinity));
  }

  /** How many of the group's processes the kernel has killed for lack of memory. */
  kills(): number {
    const kills = this.killsFile === undefined ? 0 : (killsIn(this.killsFile) ?? 0);
    this.lastRead = { kills, at: performance.now() };
    return kills;
  }

  /** The same count, as it was at most a moment ago. */
  recentKills(): number {
    return performance.now() - this.lastRead.at < RECENT_MILLISECONDS ? this.lastRead.kills : this.kills();
  }
}
