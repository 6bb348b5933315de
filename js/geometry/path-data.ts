/** Reads SVG path data. */
import { refuse } from "../error.js";
import type { Point } from "../types.js";
import { type Segment, bezier, ellipticalArc } from "./segments.js";

const SEPARATORS = /[\s,]*/y;
const COMMAND = /[mlhvcsqtaz]/iy;
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const FLAG = /[01]/y;

class Scanner {
  readonly #text: string;
  #position = 0;

  constructor(text: string) {
    this.#text = text;
    this.#match(SEPARATORS);
  }

  get ended(): boolean {
    return this.#position === this.#text.length;
  }

  /** The next token, if it is of this kind. */
  take(kind: RegExp): string | undefined {
    const token = this.#match(kind);
    this.#match(SEPARATORS);
    return token;
  }

  number(): number {
    const start = this.#position;
    const value = Number(this.take(NUMBER));
    return Number.isFinite(value) ? value : this.expected("a finite number", start);
  }

  flag(): boolean {
    return (this.take(FLAG) ?? this.expected("a flag, 0 or 1,")) === "1";
  }

  expected(wanted: string, position = this.#position): never {
    const found = this.#text.slice(position, position + 12);
    return refuse("path", `must have ${wanted} at character ${position + 1}, but ${found ? `has "${found}"` : "ends there"}`);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#position;
    const token = pattern.exec(this.#text)?.[0];
    this.#position += token?.length ?? 0;
    return token;
  }
}

/** Where a command leaves the pen. */
interface Pen {
  at: Point;
  /** After a Bézier curve: its last control point, which a smooth curve of the same degree mirrors. */
  cubic?: Point;
  quadratic?: Point;
}

/** Reads the arguments of one drawing command. */
function draw(command: string, scanner: Scanner, pen: Pen): [Segment, Pen] {
  const from = pen.at;
  const [x, y] = command === command.toUpperCase() ? [0, 0] : from;
  const point = (): Point => [x + scanner.number(), y + scanner.number()];
  const mirrored = ([cx, cy]: Point = from): Point => [2 * from[0] - cx, 2 * from[1] - cy];
  const line = (at: Point): [Segment, Pen] => [{ from, bulge: 0 }, { at }];
  const cubic = (first: Point, last: Point, at: Point): [Segment, Pen] => [bezier(from, first, last, at), { at, cubic: last }];
  const quadratic = (only: Point, at: Point): [Segment, Pen] => [bezier(from, only, at), { at, quadratic: only }];
  switch (command.toUpperCase()) {
    case "H":
      return line([x + scanner.number(), from[1]]);
    case "V":
      return line([from[0], y + scanner.number()]);
    case "C":
      return cubic(point(), point(), point());
    case "S":
      return cubic(mirrored(pen.cubic), point(), point());
    case "Q":
      return quadratic(point(), point());
    case "T":
      return quadratic(mirrored(pen.quadratic), point());
    case "A": {
      const radii: Point = [scanner.number(), scanner.number()];
      const arc = { radii, rotation: scanner.number(), large: scanner.flag(), positive: scanner.flag() };
      const at = point();
      return [ellipticalArc(from, at, arc), { at }];
    }
    default:
      return line(point());
  }
}

/** The subpaths. Each ends with a line back to its start, which may have no length. */
export function readPathData(text: string): Segment[][] {
  const scanner = new Scanner(text);
  const subpaths: Segment[][] = [];
  let open: Segment[] = [];
  let pen: Pen = { at: [0, 0] };
  const close = (): void => {
    if (open.length > 0) subpaths.push([...open, { from: pen.at, bulge: 0 }]);
    open = [];
  };

  let command = scanner.take(/m/iy) ?? scanner.expected('"M"');
  for (;;) {
    if (command.toUpperCase() === "Z") {
      const at = open[0]?.from ?? pen.at;
      close();
      pen = { at };
    } else {
      const [segment, after] = draw(command, scanner, pen);
      if (command.toUpperCase() === "M") close();
      else open.push(segment);
      pen = after;
    }
    if (scanner.ended) break;
    command = scanner.take(COMMAND) ?? repeated(command) ?? scanner.expected("a command");
  }
  close();
  return subpaths;
}

/** The command that further numbers belong to, where no letter comes before them. */
function repeated(command: string): string | undefined {
  if (command.toUpperCase() === "Z") return undefined;
  return { M: "L", m: "l" }[command] ?? command;
}
