import { MIN_PLUS } from "../../generated/min-plus.js";

const PAGE = 65_536;

/** TypeScript declares WebAssembly only among the browser's types. */
interface WebAssemblyApi {
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer; grow(pages: number): number };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run: Kernel["run"] } };
}

/** The compiled min-plus.wat with its memory. A thread has one, which tables take in turn. */
export class Kernel {
  /** Whose tape and table the memory holds. */
  owner: object | null = null;
  /** Views of the memory, until the next `reserve`. */
  ints = new Int32Array();
  floats = new Float32Array();
  /** Addresses and sizes are in bytes. */
  readonly run: (firstOp: number, endOfOps: number) => void;
  private readonly memory: InstanceType<WebAssemblyApi["Memory"]>;
  private static shared: Kernel | null = null;

  private constructor() {
    const { Memory, Module, Instance } = Reflect.get(globalThis, "WebAssembly") as WebAssemblyApi;
    this.memory = new Memory({ initial: 1 });
    this.run = new Instance(new Module(MIN_PLUS), { host: { memory: this.memory } }).exports.run;
  }

  static ofThisThread(): Kernel {
    Kernel.shared ??= new Kernel();
    return Kernel.shared;
  }

  reserve(words: number): void {
    const { memory } = this;
    if (words <= this.ints.length) return;
    memory.grow(Math.max(0, Math.ceil((4 * words - memory.buffer.byteLength) / PAGE)));
    this.ints = new Int32Array(memory.buffer);
    this.floats = new Float32Array(memory.buffer);
  }
}
