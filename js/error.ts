import type { ErrorCode } from "./types.generated.js";

const CODES: ErrorCode[] = ["invalid-job", "invalid-file", "limit-exceeded", "internal"];

/** Why a call was refused. The message names the part, plate or key, and says what to do. */
export class NestError extends Error {
  override readonly name = "NestError";
  /** The kind of fault. */
  readonly code: ErrorCode;
  /** Where in the input, as in `parts[3].outline`; empty for the input as a whole. */
  readonly path: string;

  constructor(code: ErrorCode, path: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    this.path = path;
  }
}

/**
 * Refuses an argument. `rule` follows its path in the message, as in "must be a function".
 * @internal
 */
export function refuse(path: string, rule: string): never {
  throw new NestError("invalid-job", path, `${path} ${rule}.`);
}

/**
 * The wasm throws plain `{ code, path, message }` objects; anything else, such as a trap, is a fault of ours.
 * @internal
 */
export function toNestError(thrown: unknown): NestError {
  if (thrown instanceof NestError) return thrown;
  const { code, path, message } = Object(thrown) as Partial<NestError>;
  if (code && CODES.includes(code)) return new NestError(code, path ?? "", message ?? code);
  const text = `Nestwright failed (${message ?? String(thrown)}). Please report this with the input that caused it.`;
  return new NestError("internal", "", text, { cause: thrown });
}

/**
 * Calls into the wasm, so that whatever it throws is a NestError.
 * @internal
 */
export function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    throw toNestError(thrown);
  }
}
