import { ChevronDown } from "lucide-preact";
import type { VNode } from "preact";
import { useId, useRef } from "preact/hooks";

export interface MenuItem {
  text: string;
  detail?: string;
  /** A second line. */
  note?: string;
  /** Starts a group, under a line. */
  divided?: boolean;
  run: () => void;
}

const WIDTH = 264;

/** A button with a list of commands. The browser's popover gives it dismissal, focus order and the top layer. */
export function Menu({ label, items, class: kind = "" }: { label: string; items: MenuItem[]; class?: string }): VNode {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const place = (button: HTMLElement): void => {
    const { left, top, bottom } = button.getBoundingClientRect();
    const upward = innerHeight - bottom < 360 && top > innerHeight - bottom;
    Object.assign(list.current?.style ?? {}, {
      width: `${WIDTH}px`,
      left: `${Math.max(8, Math.min(left, innerWidth - WIDTH - 8))}px`,
      top: upward ? "auto" : `${bottom + 4}px`,
      bottom: upward ? `${innerHeight - top + 4}px` : "auto",
      maxHeight: `${(upward ? top : innerHeight - bottom) - 12}px`,
    });
  };
  const step = (event: KeyboardEvent): void => {
    const buttons = [...(list.current?.querySelectorAll("button") ?? [])];
    const move = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : 0;
    if (move === 0 || !list.current?.matches(":popover-open")) return;
    event.preventDefault();
    buttons.at((buttons.findIndex((button) => button === document.activeElement) + move) % buttons.length)?.focus();
  };
  return (
    <div onKeyDown={step}>
      <button
        type="button"
        class={`button ${kind}`}
        popovertarget={id}
        onClick={({ currentTarget }) => place(currentTarget)}
      >
        <span>{label}</span>
        <ChevronDown size={14} aria-hidden="true" />
      </button>
      <div class="menu" id={id} ref={list} popover="auto">
        {items.map(({ text, detail, note, divided, run }, index) => (
          <button
            key={index}
            type="button"
            class={divided ? "divided" : undefined}
            popovertarget={id}
            popovertargetaction="hide"
            onClick={() => run()}
          >
            <span class="clipped">{text}</span> {detail && <span class="muted">{detail}</span>}
            {note && <span class="note muted clipped">{note}</span>}
          </button>
        ))}
      </div>
    </div>
  );
}
