import { Maximize, Minus, Plus } from "lucide-preact";
import type { PlateView } from "nestwright/view";
import type { VNode } from "preact";
import { IconButton } from "../controls/buttons";

export function ZoomButtons({ view }: { view: PlateView | undefined }): VNode {
  return (
    <div class="zoom floating">
      <IconButton icon={Minus} label="Zoom out" onClick={() => view?.zoom(1 / 1.5)} />
      <IconButton icon={Plus} label="Zoom in" onClick={() => view?.zoom(1.5)} />
      <IconButton icon={Maximize} label="Fit" onClick={() => view?.fit()} />
    </div>
  );
}
