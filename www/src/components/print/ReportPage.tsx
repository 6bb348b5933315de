import type { ComponentChildren, VNode } from "preact";
import { project } from "../../state/store";

/** A part of the report that starts a sheet of paper. It is laid out as a table, whose head is printed on each sheet. */
export function ReportPage({ topic, children }: { topic: string; children: ComponentChildren }): VNode {
  return (
    <section class="report-page">
      <div class="running-head">
        <div class="row">
          <strong class="grows">{project.value.name}</strong>
          <span class="muted">{topic}</span>
        </div>
      </div>
      <div class="report-body">{children}</div>
    </section>
  );
}
