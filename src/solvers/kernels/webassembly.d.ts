// Node has these, but only the browser's type library declares them.
declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
  }
  class Memory {
    constructor(pages: { initial: number; maximum?: number; shared?: boolean });
    readonly buffer: ArrayBuffer;
  }
  class RuntimeError extends Error {}
  class Instance {
    constructor(module: Module, imports: object);
    readonly exports: unknown;
  }
}
