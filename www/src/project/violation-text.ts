import type { Units, Violation } from "nestwright";
import { lengthText } from "./numbers";

/** What a move by hand can break, in a shop's words and units. The engine's message serves for the rest. */
export function violationText({ kind, parts, distance = 0, required = 0, message }: Violation, units: Units): string {
  const [one, other] = parts.map((part) => `“${part}”`);
  const both = one === other ? `Two copies of ${one}` : `${one} and ${other}`;
  const short = `${lengthText(required - distance, units)} ${units}`;
  switch (kind) {
    case "overlap":
      return `${both} overlap.`;
    case "spacing":
      return `${both} are ${short} too close.`;
    case "margin":
      return `${one} reaches ${short} into the margin.`;
    case "outside":
      return `${one} is over the edge of the plate.`;
    case "plate-hole":
      return `${one} is ${distance < 0 ? "on" : `${short} too close to`} a hole in the plate.`;
    case "guillotine":
      return "A saw cannot part this layout with cuts from edge to edge.";
    default:
      return message;
  }
}
