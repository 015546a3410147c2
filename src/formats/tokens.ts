import { atPlace, excerpt, InputError } from "../model/input-error.ts";
import { checkMemory } from "../model/size-limits.ts";
import { withoutNegativeZero } from "../model/units.ts";
import { lineAt } from "./decode.ts";
import type { Source } from "./source.ts";

const SPACE = 0x20;
const LINE_FEED = 0x0a;
const ZERO = 0x30;
export const SEPARATOR = 1;
const COMMENT = 2;
/** Any integer with this many digits is exact in a double. */
const SAFE_DIGITS = 15;
const MOST_BYTES_IN_A_WORD = 100_000;

/** Steps through words separated by white space. It works on bytes, so a number makes no string. */
export class Tokens {
  protected readonly text: Buffer;
  private readonly file: string;
  /** By byte: what it means between tokens. */
  protected readonly roles: Uint8Array = new Uint8Array(256).fill(SEPARATOR, 0, SPACE + 1);
  /** The last token read is the bytes from `start` up to `end`. */
  protected start = 0;
  protected end = 0;
  private wordsRead = 0;
  /** Lines have been counted up to this byte, which is on that line. */
  private countedTo = 0;
  private countedLine = 1;

  /** A line whose first word starts with one of `commentMarks` is passed over. */
  constructor({ text, file }: Source, commentMarks = "#") {
    this.text = text;
    this.file = file;
    for (const byte of Buffer.from(commentMarks)) this.roles[byte] = COMMENT;
  }

  get isAtEnd(): boolean {
    return this.nextStart() === this.text.length;
  }

  /** Whether the next token, if any, is on a later line than the last. */
  get isAtLineEnd(): boolean {
    const next = this.nextStart();
    return next === this.text.length || this.text.subarray(this.end, next).includes(LINE_FEED);
  }

  get last(): string {
    return this.text.toString("utf8", this.start, this.end);
  }

  /** The line of the last token. All calls together pass over the text once. */
  get line(): number {
    const { text, start } = this;
    for (let at = this.countedTo; at < start; at++) if (text[at] === LINE_FEED) this.countedLine++;
    this.countedTo = start;
    return this.countedLine;
  }

  /** The first byte of the next token, if there is one. Unlike `peek`, it makes no string. */
  get nextByte(): number | undefined {
    return this.text[this.nextStart()];
  }

  place(offset: number = this.start): string {
    return `${this.file}:${lineAt(this.text, offset)}`;
  }

  /** Where the last token is, for a later `place`. */
  get offset(): number {
    return this.start;
  }

  fail(reason: string): never {
    throw new InputError(reason, this.place());
  }

  unexpected(what: string): never {
    return this.fail(`expected ${what}, but found ${JSON.stringify(excerpt(this.last))}`);
  }

  /** Gives each warning once, placed at the token that was read last. */
  warner(warn: (message: string) => void): (message: string) => void {
    const given = new Set<string>();
    return (message) => {
      if (!given.has(message)) warn(`${this.place()}: ${message}`);
      given.add(message);
    };
  }

  /** Places any fault of `action` at the token that was read last. */
  guard<T>(action: () => T): T {
    return atPlace(() => this.place(), action);
  }

  peek(): string {
    const start = this.nextStart();
    return this.text.toString("utf8", start, Math.min(this.endOfToken(start), start + MOST_BYTES_IN_A_WORD));
  }

  word(what: string): string {
    this.advance(what);
    return this.last;
  }

  /** A bigint only where a number would not be exact. */
  wholeNumber(what: string): number | bigint {
    this.advance(what);
    const { text, start, end } = this;
    let value = 0;
    let at = start;
    for (; at < end && text[at] >= ZERO && text[at] <= ZERO + 9; at++) value = 10 * value + text[at] - ZERO;
    if (at === end && end - start <= SAFE_DIGITS) return value;
    const [, digits] =
      this.last.match(/^([+-]?\d{1,400})(\.0*)?$/) ?? this.unexpected(`a whole number for ${what}`);
    return Number.isSafeInteger(Number(digits)) ? withoutNegativeZero(Number(digits)) : BigInt(digits);
  }

  integer(what: string, least = 0, most: number = Number.MAX_SAFE_INTEGER): number {
    const value = this.wholeNumber(what);
    if (value < least) this.fail(`${what} must be at least ${least}, but is ${value}`);
    if (value > most) this.fail(`${what} must be at most ${most}, but is ${value}`);
    return Number(value);
  }

  /** Whether the comment mark at this byte starts a comment, as it does at the start of a line. */
  protected startsComment(at: number): boolean {
    return this.end === 0 || this.text.subarray(this.end, at).includes(LINE_FEED);
  }

  protected endOfToken(start: number): number {
    const { text } = this;
    let end = start;
    while (end < text.length && text[end] > SPACE) end++;
    return end;
  }

  protected advance(what: string): void {
    const start = this.nextStart();
    if (start === this.text.length) this.fail(`the file ends where ${what} should be. Is it cut off?`);
    this.start = start;
    this.end = this.endOfToken(start);
    if (this.end - start > MOST_BYTES_IN_A_WORD)
      this.fail(
        `this word is longer than ${MOST_BYTES_IN_A_WORD.toLocaleString("en")} bytes, which is the limit`,
      );
    checkMemory(++this.wordsRead);
  }

  private nextStart(): number {
    const { text, roles } = this;
    let at = this.end;
    for (;;) {
      while (at < text.length && roles[text[at]] === SEPARATOR) at++;
      if (at === text.length || roles[text[at]] !== COMMENT) return at;
      if (!this.startsComment(at)) return at;
      while (at < text.length && text[at] !== LINE_FEED) at++;
    }
  }
}
