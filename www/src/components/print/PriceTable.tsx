import type { Job } from "nestwright";
import type { VNode } from "preact";
import type { Bill, BillRow, Charges } from "../../project/bill";
import { distanceText, durationText, priceText } from "../../project/numbers";
import { unitsOf } from "../../project/project";
import { type Column, Table } from "../controls/Table";

export function PriceTable({ job, prices: { rows, total } }: { job: Job; prices: Bill }): VNode {
  const summed = (title: string, text: (costs: Charges) => string | number): Column<BillRow> => ({
    title,
    figure: true,
    minor: true,
    cell: text,
    total: text(total),
  });
  return (
    <Table
      caption="Price of each part"
      rows={rows}
      columns={[
        { title: "Part", cell: ({ part }) => part, total: "Total" },
        { ...summed("Count", ({ quantity }) => quantity), minor: false },
        summed("Cut length", ({ cutLength }) => distanceText(cutLength, unitsOf(job))),
        !job.guillotine && summed("Pierces", ({ pierces }) => pierces),
        total.seconds > 0 && summed("Time", ({ seconds }) => durationText(seconds)),
        summed("Material", ({ materialCost }) => priceText(materialCost)),
        total.setupCost > 0 && summed("Set-up", ({ setupCost }) => priceText(setupCost)),
        summed("Cutting", ({ cuttingCost }) => priceText(cuttingCost)),
        { title: "Each", figure: true, cell: ({ each }) => each },
        { ...summed("Price", ({ price }) => priceText(price)), minor: false },
      ]}
    />
  );
}
