import { Fragment, type JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon, type IconName } from "../icons";

export interface MenuItem {
  label: string;
  hint?: string;
  /** Makes it a toggle, which leaves the menu open. */
  isChecked?: boolean;
  startsSection?: boolean;
  onChoose: () => void;
}

interface MenuProps {
  icon: IconName;
  label: string;
  badge?: number;
  items: MenuItem[];
}

export function Menu({ icon, label, badge, items }: MenuProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const buttons = (): HTMLButtonElement[] => [...(root.current?.querySelectorAll("button") ?? [])];
  useLayoutEffect(() => {
    if (isOpen) buttons()[1]?.focus();
  }, [isOpen]);
  const close = (): void => {
    buttons()[0]?.focus();
    setOpen(false);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const entries = buttons().slice(1);
    const position = entries.findIndex((entry) => entry === document.activeElement);
    if (event.key === "Escape") close();
    else if (event.key === "ArrowDown") entries.at((position + 1) % entries.length)?.focus();
    else if (event.key === "ArrowUp") entries.at(position - 1)?.focus();
    else return;
    event.preventDefault();
  };
  return (
    <div
      ref={root}
      class="menu-root"
      onKeyDown={onKeyDown}
      onFocusOut={(event) =>
        root.current?.contains(event.relatedTarget as Node | null) || setOpen(false)
      }
    >
      <button
        class="icon-button"
        aria-label={label}
        title={label}
        aria-haspopup="menu"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <Icon name={icon} />
        {badge ? <span class="badge">{badge}</span> : null}
      </button>
      {isOpen && (
        <div class="popup menu" role="menu" aria-label={label}>
          {items.map(({ label, hint, isChecked, startsSection, onChoose }) => (
            <Fragment key={label}>
              {startsSection && <hr />}
              <button
                role={isChecked === undefined ? "menuitem" : "menuitemcheckbox"}
                aria-checked={isChecked}
                tabIndex={-1}
                onPointerEnter={(event) => event.currentTarget.focus()}
                onClick={() => {
                  if (isChecked === undefined) close();
                  onChoose();
                }}
              >
                {isChecked !== undefined && <Icon name="ready" />}
                {label}
                {hint && <span class="hint">{hint}</span>}
              </button>
            </Fragment>
          ))}
        </div>
      )}
    </div>
  );
}
