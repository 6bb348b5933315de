import { Printer } from "lucide-preact";
import type { VNode } from "preact";
import { cutFileName } from "../../files/names";
import type { Run } from "../../project/runs";
import { chooseOutput, cutSettings, outputChoices } from "../../state/output";
import { hasPrices, useQuote } from "../../state/quote";
import { layout, project, runs } from "../../state/store";
import { Button } from "../controls/buttons";
import { Check } from "../controls/choices";
import { Notice } from "../controls/Notice";
import { Dialog } from "../dialogs/Dialog";
import { LayoutPage } from "./LayoutPage";
import { OrderPage } from "./OrderPage";
import { PriceTable } from "./PriceTable";
import { ReportPage } from "./ReportPage";

export function ReportDialog(): VNode | null {
  const nested = layout.value;
  const priced = hasPrices.value && (outputChoices.value.withPrices ?? true);
  const { prices, fault } = useQuote(priced ? nested : undefined);
  if (!nested) return null;
  const fileOf = (run: Run): string =>
    cutFileName(project.value.name, run, runs.value.length, cutSettings.value.format);
  const actions = (
    <>
      {hasPrices.value && (
        <Check checked={priced} onChange={(withPrices) => chooseOutput({ withPrices })}>
          With prices
        </Check>
      )}
      <Button
        class="primary"
        icon={Printer}
        disabled={priced && !prices && fault === undefined}
        onClick={() => print()}
      >
        Print
      </Button>
    </>
  );
  return (
    <Dialog title="Report" class="wide" actions={actions}>
      <article class={`paper report ${priced ? "" : "unpriced"}`} data-theme="light" tabIndex={0}>
        <OrderPage nested={nested} fileOf={fileOf} />
        {priced && (
          <ReportPage topic="Prices">
            {fault !== undefined && <Notice kind="error">{fault}</Notice>}
            {prices && <PriceTable job={nested.job} prices={prices} />}
          </ReportPage>
        )}
        {runs.value.map((run) => (
          <LayoutPage key={run.number} job={nested.job} run={run} file={fileOf(run)} />
        ))}
      </article>
    </Dialog>
  );
}
