// Generated from the Rust types by `UPDATE_TYPES=1 cargo test --all-features --test typescript`.
import type { Mark, Part, Placement, Point, Rates, Units } from "../types.generated.js";

/**
 * How to read a drawing or a parts list.
 */
export type ReadOptions = {
  /**
   * The file's name. Part ids and messages are made from it.
   */
  name?: string,
  /**
   * The unit of the parts that come back, and of the tolerances below; default "mm".
   */
  units?: Units,
  /**
   * The unit of a DXF's coordinates or an SVG's page size, whatever the file says: "mm", "cm", "m", "in", "ft",
   * "pt" (1/72 inch), "px" (1/96 inch) and others, a pixel of any size, as in "300dpi", or a length, as in "2mm" for
   * a drawing at 1:2.
   */
  sourceUnits?: string,
  /**
   * The widest gap between two ends that is closed. By default that is 0.05 mm, or 0.25 mm where a contour can be
   * closed in only one way.
   */
  joinTolerance?: number,
  /**
   * The furthest that the arcs and chords which replace a spline or an ellipse may lie from it; default 0.01 mm.
   */
  curveTolerance?: number,
  /**
   * Roles by layer name or by colour, as "#rrggbb", in place of the defaults. A colour counts before a layer.
   */
  layers?: Record<string, LayerRole>,
  /**
   * "ignore" leaves out the border or the sheet outlines around the parts; default "keep".
   */
  frame?: "keep" | "ignore",
  /**
   * The encoding of a file that is not Unicode, such as "windows-1250", in place of the one that it declares.
   */
  encoding?: string,
  /**
   * Whether a garment piece that is drawn as one half, along its mirror line, is made whole; default false.
   */
  unfold?: boolean,
  /**
   * What each column of a parts list is, from the first on, in place of what its titles say. Further columns are
   * ignored.
   */
  columns?: Array<"file" | "name" | "length" | "width" | "height" | "depth" | "size" | "thickness" | "unit" | "quantity" | "material" | "grain" | "canRotate" | "rotations" | "mirror" | "priority" | "enabled" | "kind" | "ignore">,
};

/**
 * What a DXF or an SVG holds.
 */
export type Drawing = {
  /**
   * Ready for a job, the largest first. Each has the lower-left corner of its box at (0, 0).
   */
  parts: Array<Part>,
  /**
   * The unit that the file was read in, such as "mm", "in", "px" or "90dpi".
   */
  sourceUnits: string,
  /**
   * The layers that have anything on them.
   */
  layers: Array<Layer>,
  /**
   * The colours in use, each named as "#rrggbb", if any layer has more than one.
   */
  colors: Array<Layer>,
  /**
   * What to check.
   */
  warnings: Array<DrawingWarning>,
  /**
   * Where each copy of each part lies in the drawing.
   */
  placements: Array<Placement>,
  /**
   * Open contours, their holes, and marks that lie on no part, in the drawing's coordinates.
   */
  unused: Array<Mark>,
};

/**
 * Something to check in a file.
 */
export type DrawingWarning = {
  /**
   * The kind of warning, such as "open-contour".
   */
  code: string,
  /**
   * What was found, and what to do.
   */
  message: string,
  /**
   * The id of the part that it is about.
   */
  part?: string,
  /**
   * The layer that it is about.
   */
  layer?: string,
  /**
   * Where, in the drawing's coordinates and the parts' unit.
   */
  at?: Point,
  /**
   * The width of the gap in an open contour, or between doubled outlines.
   */
  gap?: number,
};

/**
 * One of a drawing's layers.
 */
export type Layer = {
  /**
   * Its name. In an SVG that is a colour, as "#rrggbb", unless the name of a layer tells its role.
   */
  name: string,
  /**
   * The role that it was read with.
   */
  role: LayerRole,
  /**
   * Its colour, as "#rrggbb".
   */
  color: string,
  /**
   * How many lines, curves and texts are on it.
   */
  entities: number,
};

/**
 * What becomes of the lines on a layer.
 */
export type LayerRole = "cut" | "mark" | "ignore";

/**
 * A kind of file that can be read.
 */
export type FileFormat = "dxf" | "svg" | "json" | "csv" | "xlsx";

/**
 * What to write besides the parts' contours.
 */
export type WriteOptions = {
  /**
   * The plate's outline and holes; default true.
   */
  plate?: boolean,
  /**
   * Each part's id; default true.
   */
  labels?: boolean,
  /**
   * The parts' marks; default true.
   */
  marks?: boolean,
  /**
   * The saw's cuts, where the plate has `cuts`; default true.
   */
  cuts?: boolean,
  /**
   * The cut that frees the plate's `remnant`; default false.
   */
  remnant?: boolean,
  /**
   * Paths that are ready to cut, in place of the contours: half a kerf outside them, and along each shared edge only
   * once; default false. The machine must then add no offset of its own.
   */
  toolpaths?: boolean,
  /**
   * The width of the cut, for `toolpaths`; default the job's `commonLine.kerf`.
   */
  kerf?: number,
  /**
   * The kind of DXF; default "R2000".
   */
  dxfVersion?: DxfVersion,
};

/**
 * A version of DXF to write.
 */
export type DxfVersion = "R12" | "R2000";

/**
 * How to write a report.
 */
export type ReportOptions = {
  /**
   * ";" goes with decimal commas, as spreadsheets in much of Europe expect; default ",".
   */
  delimiter?: "," | ";",
  /**
   * Whether to give each layout once, with its count, in place of a row for each plate; default false.
   */
  perLayout?: boolean,
  /**
   * Whether to add a column for the head's travel between cuts, in the order of the DXF; default false.
   */
  travel?: boolean,
  /**
   * Adds the quote at these rates: a row for each part, and the total's price.
   */
  rates?: Rates,
};
