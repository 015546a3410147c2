import { InputError } from "../../model/input-error.ts";
import { KERNEL_BYTES } from "./bytes.generated.ts";
import type { Cells, Kernels } from "./kernels.ts";
import { PlainKernels } from "./plain-kernels.ts";

const PAGE_BYTES = 65_536;
const MOST_PAGES = 65_000;

type Exports = Record<`gather${32 | 64}`, Kernels["gather"]> & Record<`send${32 | 64}`, Kernels["send"]>;

/** One memory seen as job words and as cost cells, with the kernels that work on it. */
export interface Workspace {
  readonly words: Int32Array;
  readonly cells: Cells;
  readonly kernels: Kernels;
}

/** WebAssembly memory, which is slow to create, so one solve after another borrows it. */
export class Arena {
  private module?: WebAssembly.Module;
  private loaded?: { buffer: ArrayBuffer; exports: Exports };

  /** Takes the memory from its last user. Its contents are arbitrary. */
  claim(cellCount: number, bits: 32 | 64, kernel: "simd" | "plain"): Workspace {
    const { buffer, exports } = this.load(Math.ceil((cellCount * bits) / 8 / PAGE_BYTES) + 1);
    const words = new Int32Array(buffer);
    const cells = bits === 32 ? new Float32Array(buffer) : new Float64Array(buffer);
    const simd = { gather: exports[`gather${bits}`], send: exports[`send${bits}`] };
    return { words, cells, kernels: kernel === "simd" ? simd : new PlainKernels(words, cells) };
  }

  private load(pages: number): { buffer: ArrayBuffer; exports: Exports } {
    if (this.loaded !== undefined && this.loaded.buffer.byteLength >= pages * PAGE_BYTES) return this.loaded;
    if (pages > MOST_PAGES) throw new InputError("xAC needs more than the 4 GB that WebAssembly can address");
    // A new memory, not a grown one: growing detaches a buffer, and V8 then slows every typed array.
    const memory = new WebAssembly.Memory({ initial: Math.min(MOST_PAGES, Math.ceil(pages * 1.5)) });
    this.module ??= new WebAssembly.Module(Buffer.from(KERNEL_BYTES, "base64"));
    const { exports } = new WebAssembly.Instance(this.module, { env: { memory } });
    this.loaded = { buffer: memory.buffer, exports: exports as Exports };
    return this.loaded;
  }
}
