import { InputError } from "../../model/input-error.ts";
import type { Cells, Kernels } from "./kernels.ts";

const PAGE_BYTES = 65_536;
/** Just under the 4 GB that WebAssembly can address. */
const MOST_PAGES = 65_000;
/** A new memory is this many times what was asked for, so that a slightly larger problem can use it too. */
const ROOM_TO_GROW = 1.5;

/** One memory seen as job words and as cost cells, with the kernels that work on it. */
export interface Workspace {
  readonly words: Int32Array;
  readonly cells: Cells;
  readonly kernels: Kernels;
}

function newMemory(pages: number): WebAssembly.Memory {
  try {
    // Without a maximum, Node reserves addresses for all that the memory could grow to.
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      "the system refused memory for WebAssembly. Raise `ulimit -v`, or start Node with --disable-wasm-trap-handler",
    );
  }
}

/** WebAssembly memory, which is slow to create, so one solve after another borrows it. Its contents are arbitrary. */
export class Arena {
  /** Both are by the module's code. */
  private readonly modules = new Map<string, WebAssembly.Module>();
  private readonly instances = new Map<string, unknown>();
  private memory?: WebAssembly.Memory;

  /** Takes the memory from its last user, and gives it to the module whose code this is, in base64. */
  claim<Exports>(code: string, bytes: number, bits: 32 | 64): { cells: Cells; exports: Exports } {
    const pages = Math.ceil(bytes / PAGE_BYTES) + 1;
    if (pages > MOST_PAGES)
      throw new InputError("this needs more than the 4 GB that WebAssembly can address");
    if (this.memory === undefined || this.memory.buffer.byteLength < pages * PAGE_BYTES) {
      // A new memory, not a grown one: growing detaches a buffer, and V8 then slows every typed array.
      this.memory = newMemory(Math.min(MOST_PAGES, Math.ceil(pages * ROOM_TO_GROW)));
      this.instances.clear();
    }
    const { memory } = this;
    const module = this.modules.get(code) ?? new WebAssembly.Module(Buffer.from(code, "base64"));
    const exports = this.instances.get(code) ?? new WebAssembly.Instance(module, { env: { memory } }).exports;
    this.modules.set(code, module);
    this.instances.set(code, exports);
    return {
      cells: new (bits === 32 ? Float32Array : Float64Array)(memory.buffer),
      exports: exports as Exports,
    };
  }
}
