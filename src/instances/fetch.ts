import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Dispatcher } from "undici";
import { InputError, messageOf } from "../model/input-error.ts";
import type { CatalogueFile } from "./catalogue.ts";
import { readBytes, sha256, writeWhole } from "./files.ts";
import { proxyDispatcher } from "./proxy.ts";

const ATTEMPTS = 3;
/** "Request timeout" and "too many requests" may pass, as the server's own errors from 500 up may. */
const PASSING_STATUSES = [408, 429];
const FIRST_PAUSE_MILLISECONDS = 250;
const SECONDS_PER_ATTEMPT = 120;
/** Many times the largest file in the catalogue. */
const MOST_DOWNLOAD_BYTES = 64 * 2 ** 20;

export function isUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

/** Copies a file from its pinned URL, or from the mirror `from`. Only bytes with the right checksum are written. */
export async function fetchFile(file: CatalogueFile, data: string, from?: string): Promise<void> {
  const origin = from === undefined ? file.url : `${from.replace(/\/+$/, "")}/${file.path}`;
  for (let attempt = 1; ; attempt++) {
    try {
      const bytes = isUrl(origin) ? await download(origin) : readBytes(origin);
      if (sha256(bytes) !== file.sha256) throw new Error("its checksum is not the catalogue's");
      return writeWhole(join(data, file.path), bytes);
    } catch (error) {
      // An InputError is a plain refusal, which another attempt would only meet again.
      if (error instanceof InputError) throw error;
      if (attempt === ATTEMPTS || !isUrl(origin)) throw new InputError(messageOf(firstCause(error)), origin);
      await sleep(FIRST_PAUSE_MILLISECONDS * 2 ** (attempt - 1));
    }
  }
}

/** A failed fetch wraps what went wrong, and twice if it was the proxy. */
function firstCause(error: unknown): unknown {
  return error instanceof Error && error.cause !== undefined ? firstCause(error.cause) : error;
}

async function download(url: string): Promise<Buffer> {
  const dispatcher = await proxyDispatcher();
  try {
    return await downloadThrough(dispatcher, url);
  } finally {
    await dispatcher.destroy();
  }
}

async function downloadThrough(dispatcher: Dispatcher, url: string): Promise<Buffer> {
  // The package is slow to load, and only this command needs it.
  const { fetch } = await import("undici");
  const response = await fetch(url, { dispatcher, signal: AbortSignal.timeout(1000 * SECONDS_PER_ATTEMPT) });
  if (!response.ok) {
    await response.body?.cancel();
    const reason = `the server answered ${response.status}`;
    throw response.status >= 500 || PASSING_STATUSES.includes(response.status)
      ? new Error(reason)
      : new InputError(reason, url);
  }
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of response.body ?? []) {
    length += chunk.length;
    if (length > MOST_DOWNLOAD_BYTES) throw new InputError("it is far larger than any catalogue file", url);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
