/** Rings, placements and SVG path data, in plain JavaScript: no wasm, no worker and no DOM. */
export { NestError } from "../error.js";
export { measurePart, placementBox } from "./measure.js";
export { type Matrix, placementMatrix } from "./pose.js";
export { flattenRing, placeRing, ringToPath, shapeToPath } from "./rings.js";
export { pathToShapes, type Shape } from "./shapes.js";
