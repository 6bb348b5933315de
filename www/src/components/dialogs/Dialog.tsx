import { X } from "lucide-preact";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { closeDialog } from "../../state/dialogs";
import { IconButton } from "../controls/buttons";

interface Props {
  title: string;
  class?: string;
  /** Buttons along the bottom. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

/** A modal dialog. The browser's own element traps the focus, closes on Escape and gives the focus back. */
export function Dialog({ title, class: kind = "", actions, children }: Props): VNode {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("form :is(input[type=text], textarea)")?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog ref={element} class={`dialog ${kind}`} aria-labelledby="dialog-title" onCancel={closeDialog}>
      <div class="dialog-heading">
        <h2 id="dialog-title" class="clipped">
          {title}
        </h2>
        <IconButton icon={X} label="Close" onClick={closeDialog} />
      </div>
      <div class="dialog-body">{children}</div>
      {actions && <div class="dialog-actions">{actions}</div>}
    </dialog>
  );
}
