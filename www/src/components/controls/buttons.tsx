import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren, VNode } from "preact";

interface ButtonProps {
  icon?: LucideIcon;
  class?: string;
  title?: string;
  disabled?: boolean;
  onClick: () => void;
}

export function Button({
  icon: Icon,
  class: kind = "",
  children,
  onClick,
  ...rest
}: ButtonProps & { children: ComponentChildren }): VNode {
  return (
    <button type="button" class={`button ${kind}`} onClick={() => onClick()} {...rest}>
      {Icon && <Icon size={15} aria-hidden="true" />}
      <span>{children}</span>
    </button>
  );
}

export function IconButton({
  icon: Icon,
  label,
  pressed,
  expanded,
  onClick,
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string; pressed?: boolean; expanded?: boolean }): VNode {
  return (
    <button
      type="button"
      title={label}
      {...rest}
      class={`icon-button ${rest.class ?? ""}`}
      aria-label={label}
      aria-pressed={pressed}
      aria-expanded={expanded}
      onClick={() => onClick()}
    >
      <Icon size={16} aria-hidden="true" />
    </button>
  );
}

/** Opens the system's file picker. */
export function pickFiles(accept: string, onPick: (files: File[]) => unknown): void {
  const input = document.createElement("input");
  input.type = "file";
  input.multiple = true;
  // Tablets grey out the extensions that their system does not know, DXF among them.
  if (!matchMedia("(pointer: coarse)").matches) input.accept = accept;
  input.addEventListener("change", () => void onPick([...(input.files ?? [])]));
  input.click();
}
