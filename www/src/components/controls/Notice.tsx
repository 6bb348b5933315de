import { CircleAlert, TriangleAlert } from "lucide-preact";
import type { ComponentChildren, VNode } from "preact";

/** A warning or an error within a dialog. */
export function Notice({ kind, children }: { kind: "warning" | "error"; children: ComponentChildren }): VNode {
  const Icon = kind === "error" ? CircleAlert : TriangleAlert;
  return (
    <div class={`notice ${kind}`} role="alert">
      <Icon size={16} aria-hidden="true" />
      <p>{children}</p>
    </div>
  );
}
