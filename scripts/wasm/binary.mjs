// Reads and writes as much of the wasm binary format as the build's own passes need.

export const [CUSTOM, IMPORT, CODE, DATA] = [0, 2, 10, 11];
const FUNCTION_NAMES = 1;

/** @typedef {{ id: number, content: Buffer }} Section */

/** Steps through a buffer. */
export class Reader {
  at = 0;

  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  /** An unsigned LEB128 number. */
  number() {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes.readUInt8(this.at++);
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  /** Bytes that follow their length. They share the buffer's memory. */
  sized() {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** Items that follow their count. @template T @param {() => T} item */
  list(item) {
    return Array.from({ length: this.number() }, item);
  }

  /** @returns {Section[]} */
  sections() {
    const all = [];
    while (this.at < this.bytes.length) all.push({ id: this.number(), content: this.sized() });
    return all;
  }
}

/** @param {number} value @returns {Buffer} */
const number = (value) => (value < 128 ? Buffer.of(value) : Buffer.concat([Buffer.of(128 | (value & 127)), number(value >>> 7)]));
const sized = (/** @type {Buffer} */ bytes) => Buffer.concat([number(bytes.length), bytes]);
const list = (/** @type {Buffer[]} */ items) => Buffer.concat([number(items.length), ...items]);
const section = (/** @type {Section} */ { id, content }) => Buffer.concat([number(id), sized(content)]);

/** A module whose function bodies and names can be replaced. */
export class Module {
  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.header = bytes.subarray(0, 8);
    this.sections = new Reader(bytes.subarray(8)).sections();
    const code = this.reader(CODE);
    this.bodies = code.list(() => code.sized());
    // Imported functions come first among the indices, and these modules import nothing else.
    this.imports = this.reader(IMPORT).number();
    /** By function index. @type {Map<number, string>} */
    this.names = new Map();
    for (const { content } of this.sections.filter(isNames)) {
      const subsections = new Reader(content);
      subsections.sized();
      for (const names of subsections.sections().filter(({ id }) => id === FUNCTION_NAMES)) {
        const entries = new Reader(names.content);
        entries.list(() => this.names.set(entries.number(), entries.sized().toString()));
      }
    }
  }

  /** @param {number} wanted */
  reader(wanted) {
    const found = this.sections.find(({ id }) => id === wanted);
    if (!found) throw new Error(`The wasm has no section ${wanted}.`);
    return new Reader(found.content);
  }

  toBytes() {
    const entries = [...this.names].sort(([a], [b]) => a - b).map(([index, name]) => Buffer.concat([number(index), sized(Buffer.from(name))]));
    const names = Buffer.concat([sized(Buffer.from("name")), section({ id: FUNCTION_NAMES, content: list(entries) })]);
    const kept = this.sections.filter((it) => !isNames(it)).map((it) => (it.id === CODE ? { id: CODE, content: list(this.bodies.map(sized)) } : it));
    return Buffer.concat([this.header, ...[...kept, { id: CUSTOM, content: names }].map(section)]);
  }
}

/** @param {Section} section */
function isNames({ id, content }) {
  return id === CUSTOM && new Reader(content).sized().toString() === "name";
}
