import { InputError } from "../model/input-error.ts";

export const MEGABYTE = 1024 ** 2;

/** The most megabytes that a file may hold once uncompressed. YAML takes hundreds of times its size to parse. */
const MOST_MEGABYTES = {
  "one file": 1024,
  "a module": 64,
  "a CELAR file": 16,
  "a notebook": 16,
  "an experiment": 1,
};
export type FileKind = keyof typeof MOST_MEGABYTES;

export function checkLength(bytes: number, kind: FileKind, file: string): void {
  const most = MOST_MEGABYTES[kind];
  if (bytes <= most * MEGABYTE) return;
  const size = most < 1024 ? `${most} MB` : `${most / 1024} GB`;
  throw new InputError(`it holds more than ${size}, which is the limit for ${kind}`, file);
}
