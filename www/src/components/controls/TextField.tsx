import type { VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { dialog } from "../../state/dialogs";
import { setRefused } from "../../state/fields";

export interface FieldProps {
  /** The name that a screen reader gives. */
  label: string;
  /** A name shown above the field; it should be a part of `label`. */
  caption?: string;
  prefix?: string;
  suffix?: string;
  placeholder?: string;
  title?: string;
  class?: string;
}

interface Props extends FieldProps {
  value: string;
  inputMode?: "decimal" | "text";
  /** Texts to offer while the user types. */
  suggestions?: string[];
  /** Takes the text when the user leaves the field or presses Enter. Returns why not, if it will not do. */
  onCommit: (text: string) => string | undefined;
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

/** A field that keeps what is typed to itself until it is complete, and keeps a refused text for mending. */
export function TextField({
  label,
  caption,
  prefix,
  suffix,
  value,
  onCommit,
  suggestions,
  class: kind = "",
  ...input
}: Props): VNode {
  const id = useId();
  const [typed, setTyped] = useState<{ text: string; over: string; fault?: string }>();
  // An undo or a change of units outdates a refused text.
  const draft = typed?.over === value ? typed : undefined;

  const element = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    const field = element.current;
    return field && draft?.fault !== undefined ? () => setRefused(field, false) : undefined;
  }, [draft?.fault !== undefined]);

  const commit = (field: HTMLInputElement): boolean => {
    const text = field.value;
    const fault = text === value ? undefined : onCommit(text);
    // Start may follow in the same event, before any rendering.
    setRefused(field, fault !== undefined);
    setTyped(fault === undefined ? undefined : { text, over: value, fault });
    return fault === undefined;
  };

  /** A field would run several cells together into one number. Rows of a list go on to the page, which adds them. */
  const refuseCells = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData("text/plain").trim() ?? "";
    const cells = text.split(/[\t\r\n]+/).length;
    if (cells === 1 || (cells > 2 && text.includes("\t") && !dialog.peek())) return;
    event.preventDefault();
    event.stopPropagation();
    setTyped({ text: value, over: value, fault: "Paste one cell at a time" });
  };

  return (
    <>
      <div class={`field ${kind}`}>
        {caption && (
          <label class="caption" for={id}>
            {caption}
          </label>
        )}
        <label class="field-box">
          {prefix && <span aria-hidden="true">{prefix}</span>}
          <input
            {...input}
            id={id}
            ref={element}
            list={suggestions && `${id}-suggestions`}
            type="text"
            autocomplete="off"
            spellcheck={false}
            aria-label={label}
            data-draft={draft && ""}
            aria-invalid={draft?.fault !== undefined}
            aria-describedby={draft?.fault && `${id}-fault`}
            value={draft?.text ?? value}
            onFocus={({ currentTarget }) => currentTarget.select()}
            onInput={({ currentTarget }) => setTyped({ text: currentTarget.value, over: value })}
            onPaste={refuseCells}
            onBlur={({ currentTarget }) => commit(currentTarget)}
            onKeyDown={(event) => {
              if (event.key === "Enter" && !commit(event.currentTarget)) event.preventDefault();
              if (event.key !== "Escape" || !draft) return;
              event.preventDefault();
              setTyped(undefined);
            }}
          />
          {suffix && <span aria-hidden="true">{suffix}</span>}
        </label>
        {suggestions && (
          <datalist id={`${id}-suggestions`}>
            {suggestions.map((text) => (
              <option key={text} value={text} />
            ))}
          </datalist>
        )}
      </div>
      {draft?.fault && (
        <p class="fault" id={`${id}-fault`} role="alert" ref={reveal}>
          {draft.fault}
        </p>
      )}
    </>
  );
}
