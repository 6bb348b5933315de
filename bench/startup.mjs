/** Milliseconds from before the import to the first layout. @param {import("nestwright").Job} job */
export async function firstLayout(job) {
  const began = performance.now();
  const { autoNest } = await import("../dist/index.js");
  const stop = new AbortController();
  let ms = NaN;
  await autoNest(job, {
    signal: stop.signal,
    onProgress({ best }) {
      if (!best || stop.signal.aborted) return;
      ms = performance.now() - began;
      stop.abort();
    },
  });
  return ms;
}
