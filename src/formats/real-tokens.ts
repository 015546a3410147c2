import { Tokens } from "./tokens.ts";

const [PLUS, MINUS, POINT, ZERO, LOWER_E, UPPER_E] = Buffer.from("+-.0eE");
/** Every one of these is exact in a double. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Further digits are past what a double holds. */
const MOST_DIGITS = 1e18;
/** In digits. A longer exponent would not be exact. */
const LONGEST_EXPONENT = 16;

/** Tokens that may be real numbers. A file has millions, so an ordinary one makes no string. */
export class RealTokens extends Tokens {
  /** The last number read is `digits` × 10^`exponent`. */
  private digits = 0;
  private exponent = 0;

  /** A number, which may be spelt `inf` or `-inf`. */
  real(what: string): number {
    this.scan(what);
    return this.value();
  }

  /** The natural logarithm of a number, even of one such as 1e-400 that no double holds. NaN if it is negative. */
  logarithm(what: string): number {
    this.scan(what);
    return Math.abs(this.exponent) < POWERS_OF_TEN.length
      ? Math.log(this.value())
      : Math.log(this.digits) + this.exponent * Math.LN10;
  }

  private value(): number {
    const { digits, exponent } = this;
    if (Math.abs(exponent) >= POWERS_OF_TEN.length) return Number(this.last);
    return exponent < 0 ? digits / POWERS_OF_TEN[-exponent] : digits * POWERS_OF_TEN[exponent];
  }

  private scan(what: string): void {
    this.advance(what);
    const { text, start, end } = this;
    const sign = text[start] === MINUS ? -1 : 1;
    let at = text[start] === MINUS || text[start] === PLUS ? start + 1 : start;
    let digits = 0;
    let exponent = 0;
    let hasDigit = false;
    for (let isFraction = false; at < end; at++) {
      const digit = text[at] - ZERO;
      if (text[at] === POINT && !isFraction) isFraction = true;
      else if (digit < 0 || digit > 9) break;
      else {
        hasDigit = true;
        if (digits < MOST_DIGITS) digits = 10 * digits + digit;
        else exponent++;
        if (isFraction) exponent--;
      }
    }
    if (!hasDigit) digits = /^[+-]?inf(inity)?$/i.test(this.last) ? Infinity : this.unexpected(what);
    else if (at < end) exponent += this.exponentAt(at, what);
    this.digits = sign * digits;
    this.exponent = exponent;
  }

  private exponentAt(mark: number, what: string): number {
    const { text, end } = this;
    const first = text[mark + 1] === MINUS || text[mark + 1] === PLUS ? mark + 2 : mark + 1;
    if ((text[mark] !== LOWER_E && text[mark] !== UPPER_E) || first >= end || end - first > LONGEST_EXPONENT)
      this.unexpected(what);
    let exponent = 0;
    for (let at = first; at < end; at++) {
      const digit = text[at] - ZERO;
      if (digit < 0 || digit > 9) this.unexpected(what);
      exponent = 10 * exponent + digit;
    }
    return text[mark + 1] === MINUS ? -exponent : exponent;
  }
}
