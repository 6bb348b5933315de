import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { countText, distanceText } from "../../project/numbers";
import { millimetresPer } from "../../project/rolls";
import { takeBack } from "../../shop/ledger";
import type { Booking } from "../../shop/shop";
import { editShop } from "../../state/shop-storage";
import { units } from "../../state/store";
import { Button } from "../controls/buttons";
import { Notice } from "../controls/Notice";
import { useCommand } from "../controls/use-command";

/** Rows are added this many at a time. */
const PAGE = 10;

const sumOf = (amounts: Record<string, number>): number => Object.values(amounts).reduce((sum, one) => sum + one, 0);

function detailsOf({ time, taken, takenMm, added }: Booking): string {
  return [
    time !== undefined && new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
    sumOf(taken) > 0 && `took ${countText(sumOf(taken), "plate")}`,
    sumOf(takenMm) > 0 && `took ${distanceText(sumOf(takenMm) / millimetresPer(units.value), units.value)} of roll`,
    sumOf(added) > 0 && `left ${countText(sumOf(added), "offcut")}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** Jobs that were marked as cut, the latest first, each with a way to take that back. */
export function Bookings({ bookings, onTakenBack }: { bookings: Booking[]; onTakenBack?: () => void }): VNode {
  const [shown, setShown] = useState(PAGE);
  const [tried, setTried] = useState<string>();
  const { fault, run } = useCommand();
  const reverse = async (id: string): Promise<void> => {
    setTried(id);
    editShop(takeBack(id));
    onTakenBack?.();
  };
  return (
    <>
      <ul class="entries bookings" aria-label="Jobs cut">
        {bookings
          .slice(-shown)
          .reverse()
          .map((booking) => (
            <li key={booking.id}>
              <div class="row">
                <p class="grows">
                  <strong class="clipped">{booking.name ?? "An earlier job"}</strong>{" "}
                  <span class="muted">{detailsOf(booking)}</span>
                </p>
                <Button
                  title="Put its plates back, and take its offcuts away"
                  onClick={() => run(() => reverse(booking.id))}
                >
                  It was not cut
                </Button>
              </div>
              {tried === booking.id && fault !== undefined && <Notice kind="error">{fault}</Notice>}
            </li>
          ))}
      </ul>
      {bookings.length > shown && <Button onClick={() => setShown(shown + PAGE)}>Show earlier jobs</Button>}
    </>
  );
}
