/** A seeded stream of random draws: a 64-bit linear congruential generator with Knuth's constants. */
export class Random {
  private state: u64;

  constructor(seed: u32) {
    this.state = seed;
  }

  /** A fraction from 0 up to, but not including, 1. It comes from the high half of the state, which is the more random. */
  next(): f64 {
    this.state = this.state * MULTIPLIER + INCREMENT;
    return f64(this.state >> 32) / TWO_TO_THE_32;
  }

  /** An integer from 0 to `limit - 1`. */
  below(limit: i32): i32 {
    return i32(this.next() * limit);
  }
}

const MULTIPLIER: u64 = (u64(0x5851f42d) << 32) | 0x4c957f2d;
const INCREMENT: u64 = (u64(0x14057b7e) << 32) | u64(u32(0xf767814f));
const TWO_TO_THE_32: f64 = 4294967296;
