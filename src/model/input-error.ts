import levenshtein from "damerau-levenshtein";

/** A fault in what the user gave. It is shown as one message with no stack trace, and exits 2. */
export class InputError extends Error {
  override name = "InputError";
  readonly reason: string;
  /** Where the fault is, such as `file:line`. */
  readonly place?: string;

  constructor(reason: string, place?: string) {
    super(place === undefined ? reason : `${place}: ${reason}`);
    this.reason = reason;
    this.place = place;
  }
}

/** Runs `action`, and gives a place to any InputError that has none yet. */
export function atPlace<T>(place: () => string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError && error.place === undefined
      ? Object.assign(
          new InputError(error.reason, place()),
          error.cause === undefined ? {} : { cause: error.cause },
        )
      : error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A word in a damaged file can be megabytes long, so a message shows only this many characters of it. */
const LONGEST_EXCERPT = 40;
/** Comparing names takes quadratic time, so only this many characters count. */
const LONGEST_COMPARED = 80;

/** The start of what the user wrote, short enough for a message. */
export function excerpt(text: string): string {
  return text.slice(0, LONGEST_EXCERPT);
}

/** `unknown solver "edca". Did you mean "edac"?`, followed by where to look. */
export function unknownName(kind: string, name: string, known: readonly string[], seeAlso?: string): string {
  const [nearest] = known
    .map((candidate) => ({
      candidate,
      gap: levenshtein(name.slice(0, LONGEST_COMPARED).toLowerCase(), candidate.toLowerCase()).steps,
    }))
    .filter(({ gap }) => gap <= Math.max(1, name.length / 3))
    .sort((one, other) => one.gap - other.gap);
  const hint = nearest === undefined ? "" : ` Did you mean "${nearest.candidate}"?`;
  const wayOut =
    seeAlso === undefined ? `Choose from: ${known.join(", ") || "(none)"}.` : `See \`${seeAlso}\`.`;
  return `unknown ${kind} ${JSON.stringify(name)}.${hint} ${wayOut}`;
}
