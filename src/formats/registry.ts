import { InputError } from "../model/input-error.ts";
import type { Network } from "../model/network.ts";
import { readCfn } from "./cfn.ts";
import { readDimacs } from "./dimacs.ts";
import { readOrLibrary } from "./orlib.ts";
import type { ReadSettings, Source } from "./source.ts";
import { readWcsp } from "./wcsp.ts";
import { writeCfn, writeWcsp } from "./writers.ts";

type Reader = (source: Source, settings: ReadSettings) => Network;

/** The formats of one file, by extension. CELAR takes four files, and has `readCelar`. */
export const READERS = {
  wcsp: readWcsp,
  cfn: readCfn,
  cnf: (source, settings) => readDimacs(source, settings, false),
  wcnf: (source, settings) => readDimacs(source, settings, true),
  orlib: readOrLibrary,
} satisfies Record<string, Reader>;

export const WRITERS = { wcsp: writeWcsp, cfn: writeCfn };

export type TextFormat = keyof typeof READERS;

const COMPRESSED = /\.(gz|xz)$/i;

/** In lower case, with no dot, and past any .gz or .xz. */
export function extensionOf(file: string): string {
  return (
    file
      .replace(COMPRESSED, "")
      .match(/\.(\w+)$/)?.[1]
      .toLowerCase() ?? ""
  );
}

export function withoutExtension(file: string): string {
  return file.replace(COMPRESSED, "").replace(/(?<=.)\.\w+$/, "");
}

/** By extension, and otherwise by the first line that is not a comment. */
export function formatOf({ text, file }: Source): TextFormat {
  const extension = extensionOf(file);
  if (Object.hasOwn(READERS, extension)) return extension as TextFormat;
  const lines = text
    .toString("latin1", 0, 1 << 20)
    .split("\n")
    .map((line) => line.trim());
  for (const line of lines) {
    if (/^[{[]/.test(line)) return "cfn";
    if (/^[^#\s]\S*(\s+\d+){3}\s+[1-9]\d*$/.test(line) && !/^p\s/i.test(line)) return "wcsp";
    if (line === "" || /^[#c]/i.test(line)) continue;
    if (/^\d+\s+[1-9]\d*$/.test(line)) return "orlib";
    if (/^[ph]\s|^\d.*\s0$/i.test(line)) return "wcnf";
    break;
  }
  throw new InputError(
    "cannot tell what format this is. Give it the extension .wcsp, .cfn, .cnf, .wcnf or .orlib",
    `${file}:1`,
  );
}
