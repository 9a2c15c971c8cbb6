import type { JSX } from "preact";
import { Icon, type IconName } from "../icons";

interface IconButtonProps {
  icon: IconName;
  label: string;
  shortcut?: string;
  isDisabled?: boolean;
  onClick: () => void;
}

/** When disabled it stays focusable, so that stepping to an end does not drop the keyboard focus. */
export function IconButton({
  icon,
  label,
  shortcut,
  isDisabled,
  onClick,
}: IconButtonProps): JSX.Element {
  return (
    <button
      class="icon-button"
      aria-label={label}
      aria-disabled={isDisabled}
      title={shortcut ? `${label} (${shortcut})` : label}
      onClick={isDisabled ? undefined : onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

interface ChoiceProps<Value> {
  label: string;
  options: [value: Value, text: string][];
  value: Value | undefined;
  onChoose: (value: Value) => void;
}

export function Choice<Value extends string | number>({
  label,
  options,
  value,
  onChoose,
}: ChoiceProps<Value>): JSX.Element {
  return (
    <div class="choice" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button
          key={option}
          aria-pressed={option === value}
          title={`${label}: ${text}`}
          onClick={() => onChoose(option)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}
