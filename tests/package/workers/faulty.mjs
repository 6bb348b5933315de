// The real worker, in Node or a browser, with a fault that the id of the job's first plate chooses:
// "FAULT" strikes before the first layout, "FAULT later" after it, and "FAULT second" only in the second chain.
import "../../../dist/worker.js";

const port = globalThis.process?.getBuiltinModule("node:worker_threads").parentPort ?? globalThis;
const faults = {
  hang() {
    for (;;);
  },
  die() {
    if (globalThis.process) process.exit(7);
    reportError(new Error("died"));
    globalThis.close();
  },
  trap() {
    performance.now = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  },
};

let afterLayout;
const post = port.postMessage.bind(port);
port.postMessage = (message) => {
  post(message);
  if (message.status?.revision > 0) afterLayout?.();
};

port.addEventListener("message", ({ data }) => {
  const [fault, when] = data.job?.plates[0].id.split(" ") ?? [];
  if (when === "later") afterLayout = faults[fault];
  else if (when !== "second" || data.chain === 1) faults[fault]?.();
});
