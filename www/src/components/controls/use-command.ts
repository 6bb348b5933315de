import { useState } from "preact/hooks";
import { Cancelled } from "../../files/client";
import { messageOf } from "../../state/notices";

interface Command {
  busy: boolean;
  /** Why the last command failed. */
  fault: string | undefined;
  run: (command: () => Promise<void>) => void;
}

/** Runs a dialog's commands. A notice of the page would be behind the dialog, so it shows the fault itself. */
export function useCommand(): Command {
  const [busy, setBusy] = useState(false);
  const [fault, setFault] = useState<string>();
  const run = (command: () => Promise<void>): void => {
    setBusy(true);
    setFault(undefined);
    command()
      .catch((error: unknown) => error instanceof Cancelled || setFault(messageOf(error)))
      .finally(() => setBusy(false));
  };
  return { busy, fault, run };
}
