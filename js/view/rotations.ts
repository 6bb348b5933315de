import type { PartInput } from "../types.js";

type Rule = PartInput["rotations"];

const wrap = (degrees: number): number => ((degrees % 360) + 360) % 360;
const apart = (a: number, b: number): number => Math.min(wrap(a - b), wrap(b - a));

/** The rotation nearest to `wanted` that a part's rule allows, from 0 up to 360 degrees. */
export function nearestRotation(rule: Rule, wanted: number): number {
  if (rule === undefined || rule === "any") return wrap(wanted);
  const nearest = (angles: readonly number[]): number =>
    wrap(angles.reduce((best, angle) => (apart(angle, wanted) < apart(best, wanted) ? angle : best), angles[0] ?? 0));
  if ("length" in rule) return nearest(rule);

  const { from = 0, to = 360, step } = rule;
  const span = to - from >= 360 ? 360 : wrap(to - from);
  const last = step ? Math.floor(span / step + 1e-9) * step : span;
  const along = step ? Math.round(wrap(wanted - from) / step) * step : wrap(wanted - from);
  return nearest([from + Math.min(along, last), from]);
}

/** The first other rotation that the rule allows, looking `degrees` at a time from the current one. */
export function nextRotation(rule: Rule, current: number, degrees: number): number {
  for (let turned = degrees; Math.abs(turned) < 360 && degrees !== 0; turned += degrees) {
    const rotation = nearestRotation(rule, current + turned);
    if (apart(rotation, current) > 1e-9) return rotation;
  }
  return current;
}
