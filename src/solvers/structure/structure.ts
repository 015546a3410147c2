import { Random } from "../../generators/random.ts";
import type { Network } from "../../model/network.ts";
import type { Arena } from "../kernels/arena.ts";
import { KERNEL_BYTES } from "../kernels/bytes.generated.ts";
import type { StructureKernels } from "../kernels/structure-kernels.ts";
import type { Run } from "../run/run.ts";
import { type FlatGraph, flatGraphOf, networkOf } from "./flat-graph.ts";

/** In pages of 64 KB, so from 1 MB up to 1.5 GB. */
const PAGES = { initial: 16, maximum: 24_576 };

/** One solve after another borrows the code and memory that go with its arena. Each has an instance of its own. */
const borrowed = new WeakMap<Arena, Equipment>();

interface Equipment {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
}

function equipmentOf(arena: Arena): Equipment {
  const equipment = borrowed.get(arena) ?? {
    module: new WebAssembly.Module(Buffer.from(KERNEL_BYTES.structure, "base64")),
    // It is shared only because other memory detaches its buffer when it grows, and V8 then slows every typed array.
    memory: new WebAssembly.Memory({ ...PAGES, shared: true }),
  };
  borrowed.set(arena, equipment);
  return equipment;
}

/**
 * A network as a factor graph in WebAssembly, with the steps that simplify it and eliminate its variables. Most of them
 * run only a few times in a solve, which is too few for JavaScript to get up to speed.
 */
export class Structure {
  /** It is told of all work, and offered all solutions. Its network must have the variables of the present graph. */
  run: Run;
  readonly kernels: StructureKernels;
  /** The assignment that the kernels read and write. Those of a simplified graph take up only its start. */
  readonly values: Int32Array;
  private readonly memory: WebAssembly.Memory;

  /** Undefined if the tables or the costs are too large. It takes the memory from the last one on the run's arena. */
  static of(run: Run): Structure | undefined {
    const flat = flatGraphOf(run.network);
    return flat && new Structure(run, flat);
  }

  private constructor(run: Run, { words, cells }: FlatGraph) {
    this.run = run;
    const { module, memory } = equipmentOf(run.arena);
    const meter = {
      reportChecks: (checks: number): void => {
        this.run.checks += checks;
        this.run.poll();
      },
      reportNode: (checks: number): void => {
        this.run.checks += checks;
        this.run.countNode();
      },
    };
    const kernels = new WebAssembly.Instance(module, { env: { memory }, meter }).exports as StructureKernels;
    this.memory = memory;
    this.kernels = kernels;
    kernels.reserveFlat(words.length, cells.length);
    new Int32Array(memory.buffer, kernels.wordsAddress()).set(words);
    new Float64Array(memory.buffer, kernels.cellsAddress()).set(cells);
    const address = kernels.load(run.network.constant, new Random(`structure ${run.seed}`).below(2 ** 31));
    this.values = new Int32Array(memory.buffer, address, run.network.domainSizes.length);
  }

  /** The present graph, which must be a simplified one, as a network whose solutions cost less than `top`. */
  networkBelow(top: number): Network {
    const { kernels, memory } = this;
    const count = kernels.flatten(top);
    const words = new Int32Array(memory.buffer, kernels.wordsAddress(), count);
    const cells = new Float64Array(memory.buffer, kernels.cellsAddress(), kernels.countCells());
    const network = networkOf({ words, cells }, kernels.constant(), top, this.run.network);
    kernels.reserveFlat(0, 0);
    return network;
  }

  /** Offers the values to the run, which may overwrite them. */
  offer(): void {
    this.run.offer(this.assignment, this.kernels.cost());
  }

  /** A copy of the present graph's values. */
  get assignment(): Int32Array {
    return this.values.slice(0, this.kernels.countVariables());
  }

  /** Whether this error is the kernels' way of saying that their memory can grow no further. */
  static ranOutOfMemory(error: unknown): boolean {
    return error instanceof WebAssembly.RuntimeError && error.message === "unreachable";
  }
}
