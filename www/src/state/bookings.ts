/** Marking the nest on screen as cut. */
import { batch } from "@preact/signals";
import type { Plate } from "nestwright";
import { bookingKey, uniqueKey, unitsOf } from "../project/project";
import { lengthLeft, lengthUsed, millimetresPer } from "../project/rolls";
import { isRoll } from "../project/task";
import { platesIn } from "../project/units";
import { type Account, platesTaken, usualAccount } from "../shop/cut-job";
import { book } from "../shop/ledger";
import type { Booking } from "../shop/shop";
import { keyOf } from "../shop/stock";
import { stockPlates } from "./shop";
import { editShop } from "./shop-storage";
import { project, stock } from "./store";

export interface Withdrawal {
  /** The project's plate. */
  plate: Plate;
  account: Account;
  /** A count, or the length of a roll. */
  used: number;
  /** How much of that there is, unless there is no limit. */
  available: number | undefined;
}

/** What the project's nest takes. `accounts` has the user's choices for plates that are not in the stock, by their ids. */
export function withdrawals(accounts: ReadonlyMap<string, Account>): Withdrawal[] {
  const { job, layout } = project.value;
  return (layout ? platesTaken(layout) : []).map(([nested, count]) => {
    const plate = job.plates.find(({ id }) => id === nested.id) ?? nested;
    const account = accounts.get(plate.id) ?? usualAccount(stock.value, plate);
    const source = typeof account === "string" ? plate : account;
    if (layout && isRoll(plate))
      return { plate, account, used: lengthUsed(layout.result, plate), available: lengthLeft(source, unitsOf(job)) };
    return {
      plate,
      account,
      used: count,
      available: typeof source.quantity === "number" ? source.quantity : undefined,
    };
  });
}

/** Books the project's nest, which must be up to date. No more is taken of a plate than there is. */
export function markCut(takings: Withdrawal[], offcuts: Plate[]): void {
  const [now, units] = [project.peek(), unitsOf(project.peek().job)];
  const key = bookingKey(now);
  if (key === undefined) return;
  const booking: Omit<Booking, "added"> = {
    id: uniqueKey(),
    project: key,
    name: now.name,
    time: Date.now(),
    taken: {},
    takenMm: {},
  };
  batch(() => {
    for (const { plate, account, used, available = Infinity } of takings) {
      if (account === "omit") continue;
      const kept = keyOf(account === "add" ? (stockPlates([plate])[0] ?? plate) : account) ?? "";
      const [amounts, scale] = isRoll(plate) ? [booking.takenMm, millimetresPer(units)] : [booking.taken, 1];
      amounts[kept] = Math.min((amounts[kept] ?? 0) + used * scale, available * scale);
    }
    editShop(book(booking, platesIn("mm", units, offcuts)));
  });
}
