import type { Costs, Job, PartQuote, Quote } from "nestwright";
import type { VNode } from "preact";
import { distanceText, durationText, priceText } from "../../project/numbers";
import { unitsOf } from "../../project/project";
import { type Column, Table } from "../controls/Table";

export function PriceTable({ job, prices: { parts, total } }: { job: Job; prices: Quote }): VNode {
  const summed = (title: string, text: (costs: Costs) => string | number): Column<PartQuote> => ({
    title,
    figure: true,
    minor: true,
    cell: (part) => text(part.total),
    total: text(total),
  });
  return (
    <Table
      caption="Price of each part"
      rows={parts}
      columns={[
        { title: "Part", cell: ({ part }) => part, total: "Total" },
        { ...summed("Count", ({ quantity }) => quantity), minor: false },
        summed("Cut length", ({ cutLength }) => distanceText(cutLength, unitsOf(job))),
        !job.guillotine && summed("Pierces", ({ pierces }) => pierces),
        total.seconds > 0 && summed("Time", ({ seconds }) => durationText(seconds)),
        summed("Material", ({ materialCost }) => priceText(materialCost)),
        total.setupCost > 0 && summed("Set-up", ({ setupCost }) => priceText(setupCost)),
        summed("Cutting", ({ price, materialCost, setupCost }) =>
          priceText(Math.abs(price - materialCost - setupCost)),
        ),
        { title: "Each", figure: true, cell: ({ each }) => priceText(each.price) },
        { ...summed("Price", ({ price }) => priceText(price)), minor: false },
      ]}
    />
  );
}
