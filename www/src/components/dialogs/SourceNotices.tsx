import type { VNode } from "preact";
import type { Reading } from "../../project/drawings";
import type { SourceDrawing } from "../../project/project";
import { readsAsStored } from "../../project/rereading";
import { job } from "../../state/store";
import { Button } from "../controls/buttons";
import { Notice } from "../controls/Notice";

/** More names than this would crowd out the settings. */
const MOST_NAMED = 5;

function namesText(names: string[]): string {
  const named = names.slice(0, MOST_NAMED).map((name) => `“${name}”`);
  return named.join(", ") + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "");
}

interface Props {
  source: SourceDrawing;
  reading: Reading | undefined;
  fault: string | undefined;
  /** Takes the parts as the file reads now. */
  onAccept: () => void;
}

/** How a drawing or a list differs from the parts that the user has, or had, from it. */
export function SourceNotices({ source, reading, fault, onAccept }: Props): VNode {
  const lost = source.absent?.flatMap(({ part }) => part?.id ?? []) ?? [];
  return (
    <>
      {fault !== undefined && <Notice kind="error">{fault}</Notice>}
      {lost.length > 0 && (
        <Notice kind="warning">
          The file no longer gives {namesText(lost)}. Change the setting back at any time, and each returns as you had
          it.
        </Notice>
      )}
      {reading && !readsAsStored(source, reading, job.value.parts) && (
        <div class="notice warning" role="status">
          <p>This file now reads differently. Your parts stay as they were until you change a setting.</p>
          <Button onClick={onAccept}>Use these parts</Button>
        </div>
      )}
    </>
  );
}
