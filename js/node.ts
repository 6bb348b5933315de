/**
 * Node's `process`, or undefined in a browser. Its `getBuiltinModule` reaches Node's modules without an import
 * that bundlers would try to follow.
 */
export const node: NodeJS.Process | undefined =
  typeof globalThis.process?.getBuiltinModule === "function" ? globalThis.process : undefined;
