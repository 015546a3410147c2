import { isUtf8 } from "node:buffer";
import { StringDecoder } from "node:string_decoder";
import { InputError } from "../model/input-error.ts";
import { MEGABYTE } from "./file-sizes.ts";

const NUL = 0x00;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const CONTROL_Z = 0x1a;
const SPACE = 0x20;
const NO_BREAK_SPACE = Buffer.from("\u00a0");
const LAST_CODE_POINT = 0x10ffff;
const REPLACEMENT_CHARACTER = 0xfffd;

// The byte-order marks, by which a file says how it is encoded.
const UTF8_MARK = [0xef, 0xbb, 0xbf];
const UTF16_LITTLE_MARK = [0xff, 0xfe];
const UTF16_BIG_MARK = [0xfe, 0xff];
const UTF32_LITTLE_MARK = [0xff, 0xfe, 0, 0];
const UTF32_BIG_MARK = [0, 0, 0xfe, 0xff];

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, at) => bytes[at] === byte);
}

/**
 * Text as people save it, turned into UTF-8 with no byte-order mark, no end marker and LF or CRLF line ends.
 * Bytes that are no Unicode are taken for Latin-1, and `onGuess` is told.
 */
export function decodeText(bytes: Buffer, file: string, onGuess: () => void = () => {}): Buffer {
  let text = toUtf8(bytes, onGuess);
  while (startsWith(text, UTF8_MARK)) text = text.subarray(UTF8_MARK.length);
  let end = text.length;
  for (let at = end - 1; at >= 0 && text[at] <= SPACE; at--)
    if (text[at] === NUL || text[at] === CONTROL_Z) end = at;
  text = text.subarray(0, end);
  for (let at = text.indexOf(CARRIAGE_RETURN); at >= 0 && at < end; at++) {
    if (text[at] === CARRIAGE_RETURN && text[at + 1] !== LINE_FEED)
      text[at] = text[at + 1] === CARRIAGE_RETURN && text[at + 2] === LINE_FEED ? SPACE : LINE_FEED;
  }
  const nul = text.indexOf(NUL);
  if (nul >= 0)
    throw new InputError("this is not a text file: it has a NUL byte", `${file}:${lineAt(text, nul)}`);
  return withPlainSpaces(text);
}

/** A no-break space, as pasted from a page, is a space. It has two bytes, so the text closes up. */
function withPlainSpaces(text: Buffer): Buffer {
  let length = text.indexOf(NO_BREAK_SPACE);
  if (length < 0) return text;
  for (let at = length; at < text.length; at++) {
    const isNoBreak = text[at] === NO_BREAK_SPACE[0] && text[at + 1] === NO_BREAK_SPACE[1];
    text[length++] = isNoBreak ? SPACE : text[at];
    if (isNoBreak) at++;
  }
  return text.subarray(0, length);
}

/** Converts a megabyte at a time, since a whole file may be too long for a string. */
function inPieces(
  bytes: Buffer,
  convert: (piece: Buffer) => string,
  endNear = (at: number): number => at,
): Buffer {
  const pieces: Buffer[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = endNear(start + MEGABYTE);
    pieces.push(Buffer.from(convert(bytes.subarray(start, end))));
  }
  return Buffer.concat(pieces);
}

function toUtf8(bytes: Buffer, onGuess: () => void): Buffer {
  if (startsWith(bytes, UTF32_LITTLE_MARK) || startsWith(bytes, UTF32_BIG_MARK))
    return inPieces(bytes, (piece) => fromUtf32(piece, bytes[0] === 0));
  // With no mark, UTF-16 shows itself by the zero byte that it gives each plain character.
  const isLittle = startsWith(bytes, UTF16_LITTLE_MARK) || (bytes[0] > 0 && bytes[1] === 0 && bytes[3] === 0);
  const isBig = startsWith(bytes, UTF16_BIG_MARK) || (bytes[0] === 0 && bytes[1] > 0 && bytes[2] === 0);
  if (isLittle || isBig) {
    const decoder = new StringDecoder("utf16le");
    const whole = bytes.subarray(0, bytes.length - (bytes.length % 2));
    return inPieces(whole, (piece) => decoder.write(isBig ? Buffer.from(piece).swap16() : piece));
  }
  if (isUtf8(bytes)) return bytes;
  onGuess();
  // A piece ends after the up to three bytes that continue a UTF-8 character. Those start with the bits 10.
  const endNear = (at: number): number =>
    at + ([0, 1, 2].find((more) => bytes[at + more] >> 6 !== 0b10) ?? 3);
  return inPieces(bytes, fromLatin1, endNear);
}

/** Each run of high bytes is judged apart, so that one stray byte does not garble the rest. */
function fromLatin1(bytes: Buffer): string {
  return bytes.toString("latin1").replaceAll(/[\x80-\xff]{2,}/g, (run) => {
    const runBytes = Buffer.from(run, "latin1");
    return isUtf8(runBytes) ? runBytes.toString() : run;
  });
}

function fromUtf32(bytes: Buffer, isBig: boolean): string {
  const characters: string[] = [];
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = isBig ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at);
    characters.push(String.fromCodePoint(point > LAST_CODE_POINT ? REPLACEMENT_CHARACTER : point));
  }
  return characters.join("");
}

/** The line, counted from 1, that holds the byte at `offset`. */
export function lineAt(text: Buffer, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) if (text[at] === LINE_FEED) line++;
  return line;
}
