/** The forms in which a file may be handed in. */
import { NestError } from "../error.js";
import { node } from "../node.js";

/** A file's bytes, or its text. */
export type Data = Uint8Array | ArrayBuffer | string;

/** A file's content, or a `File` or `Blob` that holds it. */
export type Source = Data | Blob;

/** `instanceof` would miss a blob from another frame, or from a test's stand-in for the DOM. */
function isBlob(source: Source): source is Blob {
  const { size, slice } = Object(source) as Partial<Blob>;
  return typeof size === "number" && typeof slice === "function";
}

/** @internal */
export function bytesOf(data: Data): Uint8Array {
  if (typeof data === "string") {
    // The byte-order mark says that the text is decoded already, whatever code page it names.
    const marked = `\ufeff${data}`;
    // Jest's jsdom has no TextEncoder.
    return node ? node.getBuiltinModule("node:buffer").Buffer.from(marked) : new TextEncoder().encode(marked);
  }
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  // `instanceof` would miss a buffer from another frame.
  if (Object.prototype.toString.call(data) === "[object ArrayBuffer]") return new Uint8Array(data);
  const advice = "Pass a File, a Blob, a Uint8Array, an ArrayBuffer or a string; for a Response, `await response.arrayBuffer()`.";
  throw new NestError("invalid-file", "", `The data is not a file's content. ${advice}`);
}

/** jsdom's blobs have no `arrayBuffer`. */
function readBlob(blob: Blob): Promise<ArrayBuffer> {
  if (typeof blob.arrayBuffer === "function") return blob.arrayBuffer();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as ArrayBuffer);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}

/**
 * A source's content, and the options with a File's name unless they have their own.
 * @internal
 */
export async function opened<T extends { name?: string | undefined }>(source: Source, given?: T): Promise<{ data: Data; options: Partial<T> }> {
  if (!isBlob(source)) return { data: source, options: given ?? {} };
  const name = given?.name ?? (source as Partial<File>).name;
  const data = await readBlob(source).catch((cause: unknown) => {
    const message = `${name ?? "The file"} could not be read (${String(cause)}). If it has moved or changed, choose it again.`;
    throw new NestError("invalid-file", "", message, { cause });
  });
  return { data, options: { ...given, name } as T };
}
