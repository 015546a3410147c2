import type { Arena, Workspace } from "./arena.ts";
import { KERNEL_BYTES } from "./bytes.generated.ts";
import type { Kernels } from "./kernels.ts";
import { PlainKernels } from "./plain-kernels.ts";

type MessageExports = Record<`gather${32 | 64}`, Kernels["gather"]> &
  Record<`send${32 | 64}`, Kernels["send"]>;

/** Takes the arena's memory for message passing. */
export function claimForMessages(
  arena: Arena,
  cellCount: number,
  bits: 32 | 64,
  kernel: "simd" | "plain",
): Workspace {
  const { cells, exports } = arena.claim<MessageExports>(KERNEL_BYTES.messages, (cellCount * bits) / 8, bits);
  const words = new Int32Array(cells.buffer);
  const simd = { gather: exports[`gather${bits}`], send: exports[`send${bits}`] };
  return { words, cells, kernels: kernel === "simd" ? simd : new PlainKernels(words, cells) };
}
