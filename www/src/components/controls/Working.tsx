import type { VNode } from "preact";
import { cancelFileTasks } from "../../files/client";
import { Button } from "./buttons";

/** How far the file worker is, and a way to stop it. Without `fraction`, that is not known. */
export function Working({ text, fraction }: { text: string; fraction?: number }): VNode {
  return (
    <div class="working row" role="status">
      <span class="clipped muted">{text}</span>
      <progress aria-label={text} {...(fraction !== undefined && { value: fraction })} />
      <Button onClick={cancelFileTasks}>Cancel</Button>
    </div>
  );
}
