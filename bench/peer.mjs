// sparrow, run natively on one thread through the spyrrow package.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { output, root, run } from "../scripts/shell.mjs";
import { exchange } from "./hosts.mjs";
import { partArea } from "./material.mjs";

/** @import { Job, Ring } from "nestwright" */

const SPYRROW = "spyrrow==0.10.0";
// Chords of 3° lie within 0.04% of an arc's radius.
const CHORD_RADIANS = Math.PI / 60;

/** A Python that has spyrrow: the PYTHON setting, or an environment made under target/. */
export function peerPython() {
  if (process.env.PYTHON) return process.env.PYTHON;
  const folder = join(root, "target/peer");
  const python = join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  if (output([python, "-c", "import spyrrow"]) === undefined) {
    console.log(`Installing ${SPYRROW} into ${folder}`);
    if (!existsSync(python)) run(["python3", "-m", "venv", folder]);
    run([python, "-m", "pip", "install", "--quiet", SPYRROW]);
  }
  return python;
}

/** The ring with chords for arcs, and no point twice. @param {Ring} ring */
function polygon(ring) {
  const points = ring.flatMap(([x, y, bulge = 0], index) => {
    if (bulge === 0) return [[x, y]];
    const [nextX, nextY] = ring[(index + 1) % ring.length] ?? [x, y];
    const lean = (1 / bulge - bulge) / 4;
    const [centreX, centreY] = [(x + nextX) / 2 - (nextY - y) * lean, (y + nextY) / 2 + (nextX - x) * lean];
    const [radius, start] = [Math.hypot(x - centreX, y - centreY), Math.atan2(y - centreY, x - centreX)];
    const sweep = 4 * Math.atan(bulge);
    const chords = Math.ceil(Math.abs(sweep) / CHORD_RADIANS);
    const angles = Array.from({ length: chords }, (_, chord) => start + (sweep * chord) / chords);
    return angles.map((angle) => [centreX + radius * Math.cos(angle), centreY + radius * Math.sin(angle)]);
  });
  return [...new Map(points.map((point) => [point.join(), point])).values()];
}

/**
 * sparrow's density, in percent, on an endless strip as high as the job's first plate; it does not use holes.
 * Undefined for a job that cannot be put to it.
 * @param {string} python @param {Job} job @param {number} seconds @param {number} seed
 */
export async function peerDensity(python, job, seconds, seed) {
  const { height, margin = 0, holes, fixed } = job.plates[0] ?? {};
  const parts = job.parts.map((part) => ({ ...part, quantity: part.quantity ?? 1, rotations: part.rotations ?? "any" }));
  const plain = parts.every(({ quantity, rotations }) => quantity !== "unlimited" && (rotations === "any" || Array.isArray(rotations)));
  if (height === undefined || holes || fixed || !plain) return undefined;
  const side = (/** @type {"left" | "right" | "top" | "bottom"} */ name) => (typeof margin === "number" ? margin : (margin[name] ?? 0));
  const spacing = job.spacing ?? 0;
  const items = parts
    .filter(({ quantity }) => quantity !== 0)
    .map(({ id, outline, quantity, rotations }) => [id, polygon(outline), quantity, rotations === "any" ? null : rotations]);
  // sparrow keeps the spacing from the strip's edges too, so the strip is that much larger on each side.
  const strip = height - side("top") - side("bottom") + 2 * spacing;
  const length = Number(await exchange([python, "bench/peer.py"], { items, strip, spacing, seconds: Math.ceil(seconds), seed }));
  const area = parts.reduce((sum, part) => sum + partArea(part) * Number(part.quantity), 0);
  return (100 * area) / ((length - 2 * spacing + side("left") + side("right")) * height);
}
