import { InputError } from "../../model/input-error.ts";
import { KERNEL_BYTES } from "./bytes.generated.ts";
import type { DenseKernels } from "./dense-kernels.ts";
import type { Cells, Kernels } from "./kernels.ts";
import { PlainKernels } from "./plain-kernels.ts";

const PAGE_BYTES = 65_536;
const MOST_PAGES = 65_000;

type ModuleName = keyof typeof KERNEL_BYTES;
type MessageExports = Record<`gather${32 | 64}`, Kernels["gather"]> &
  Record<`send${32 | 64}`, Kernels["send"]>;

/** One memory seen as job words and as cost cells, with the kernels that work on it. */
export interface Workspace {
  readonly words: Int32Array;
  readonly cells: Cells;
  readonly kernels: Kernels;
}

/** WebAssembly memory, which is slow to create, so one solve after another borrows it. Its contents are arbitrary. */
export class Arena {
  private readonly modules = new Map<ModuleName, WebAssembly.Module>();
  private readonly instances = new Map<ModuleName, unknown>();
  private memory?: WebAssembly.Memory;

  /** Takes the memory from its last user, for message passing. */
  claim(cellCount: number, bits: 32 | 64, kernel: "simd" | "plain"): Workspace {
    const { cells, exports } = this.load<MessageExports>("messages", (cellCount * bits) / 8, bits);
    const words = new Int32Array(cells.buffer);
    const simd = { gather: exports[`gather${bits}`], send: exports[`send${bits}`] };
    return { words, cells, kernels: kernel === "simd" ? simd : new PlainKernels(words, cells) };
  }

  /** Takes the memory from its last user, for a dense subproblem. */
  claimDense(bytes: number, bits: 32 | 64): { cells: Cells; kernels: DenseKernels } {
    const { cells, exports } = this.load<DenseKernels>(`dense${bits}`, bytes, bits);
    return { cells, kernels: exports };
  }

  private load<Exports>(name: ModuleName, bytes: number, bits: 32 | 64): { cells: Cells; exports: Exports } {
    const pages = Math.ceil(bytes / PAGE_BYTES) + 1;
    if (pages > MOST_PAGES)
      throw new InputError("this needs more than the 4 GB that WebAssembly can address");
    if (this.memory === undefined || this.memory.buffer.byteLength < pages * PAGE_BYTES) {
      // A new memory, not a grown one: growing detaches a buffer, and V8 then slows every typed array.
      this.memory = new WebAssembly.Memory({ initial: Math.min(MOST_PAGES, Math.ceil(pages * 1.5)) });
      this.instances.clear();
    }
    const { memory } = this;
    const module =
      this.modules.get(name) ?? new WebAssembly.Module(Buffer.from(KERNEL_BYTES[name], "base64"));
    const exports = this.instances.get(name) ?? new WebAssembly.Instance(module, { env: { memory } }).exports;
    this.modules.set(name, module);
    this.instances.set(name, exports);
    return {
      cells: new (bits === 32 ? Float32Array : Float64Array)(memory.buffer),
      exports: exports as Exports,
    };
  }
}
