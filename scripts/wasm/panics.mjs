// Turns a panic into a bare trap, as Rust's unstable `panic = "immediate-abort"` does. Every check stays; what goes is
// the code and the data that would describe the failure, a twentieth of the download.
import { DATA } from "./binary.mjs";

/** @import { Module } from "./binary.mjs" */

/** The standard library's functions that start a panic. None of them returns. */
const PANICS =
  /^(core|alloc)(\[\w+\])?::(panicking::(panic|assert_failed)|(option|result)::\w+_failed|cell::panic_|slice::index::\w+_fail|str::slice_error_fail|raw_vec::(handle_error|capacity_overflow))/;

/** The message of `f64::clamp` is all that uses this, and the function table would keep it alive. */
const FLOAT_DEBUG = /^<f64 as core(\[\w+\])?::fmt::Debug>::fmt/;

/** No locals, `unreachable`, `end`. */
const TRAP = Buffer.of(0, 0x00, 0x0b);
const I32_CONST = 0x41;

/** @param {Module} module */
export function trapOnPanic(module) {
  const onlyPanics = (name = "") => PANICS.test(name) || FLOAT_DEBUG.test(name);
  module.bodies = module.bodies.map((body, index) => (onlyPanics(module.names.get(module.imports + index)) ? TRAP : body));
  const data = module.reader(DATA);
  data.list(() => {
    if (data.number() !== 0 || data.number() !== I32_CONST) throw new Error("The wasm has a data segment with no fixed address.");
    const address = data.number();
    data.number();
    clearLocations(data.sized(), address);
  });
}

/**
 * Zeroes each source location: four words that give the address and the length of a path, a line and a column.
 * @param {Buffer} segment @param {number} address
 */
function clearLocations(segment, address) {
  /** @type {[number, number][]} */
  const ranges = [];
  for (let at = -address & 3; at + 16 <= segment.length; at += 4) {
    const start = segment.readUInt32LE(at) - address;
    const end = start + segment.readUInt32LE(at + 4);
    const isPath = start >= 0 && end < segment.length && /^[\x20-\xff]+\.rs\0$/.test(segment.toString("latin1", start, end + 1));
    if (isPath) ranges.push([at, at + 16], [start, end]);
  }
  for (const [start, end] of ranges) segment.fill(0, start, end);
}
