import type { Notice } from "./notices.ts";
import { codeSpan, escapeMarkdown } from "./text.ts";

export function isStale({ kind }: Notice): boolean {
  return kind === "stale";
}

/** A Markdown block for each notice. The stale ones come first, and stand out. `experiment` is named if given. */
export function noticeBlocks(notices: readonly Notice[], experiment?: string): string[] {
  const subject = experiment === undefined ? "" : ` in ${escapeMarkdown(experiment)}`;
  return notices
    .toSorted((one, other) => Number(isStale(other)) - Number(isStale(one)))
    .map((notice) => {
      const sentence = escapeMarkdown(notice.text.trim()).replace(/(?<![.!?:])$/, ".");
      const text = notice.command === undefined ? sentence : `${sentence} Run ${codeSpan(notice.command)}.`;
      return isStale(notice) ? `> **Stale results${subject}.** ${text}` : `**Note${subject}.** ${text}`;
    });
}

/** What stands in the place of a claim, figure, table or block that failed. */
export function faultBlock(what: string, fault: string): string {
  return `> **This ${what} failed.** ${escapeMarkdown(fault)}`;
}
