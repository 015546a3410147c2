import { createGunzip } from "node:zlib";
import { InputError, messageOf } from "../model/input-error.ts";
import { startsWith } from "./decode.ts";
import { checkLength, type FileKind, MEGABYTE } from "./file-sizes.ts";

const GZIP_MARK = [0x1f, 0x8b];
const XZ_MARK = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00];

/** Undoes gzip or xz, which are known by their first bytes and not by the file's name. It stops at the limit. */
export async function decompress(bytes: Buffer, file: string, kind: FileKind = "one file"): Promise<Buffer> {
  const isGzip = startsWith(bytes, GZIP_MARK);
  if (!isGzip && !startsWith(bytes, XZ_MARK)) return bytes;
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const chunk of isGzip ? createGunzip({ chunkSize: MEGABYTE }).end(bytes) : await unxz(bytes)) {
      length += chunk.length;
      checkLength(length, kind, file);
      chunks.push(chunk);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the compressed data is damaged or cut off (${messageOf(error)})`, `${file}:1`);
  }
  return Buffer.concat(chunks);
}

async function unxz(bytes: Buffer): Promise<AsyncIterable<Uint8Array>> {
  // Node gives a CommonJS package's exports as its default, and tsx gives them by name.
  const loaded = await import("xz-decompress");
  const { XzReadableStream } = loaded.default ?? loaded;
  return new XzReadableStream(new Blob([bytes]).stream());
}
