import type { JSX } from "preact";
import { count } from "../../analysis/wording";
import { Icon } from "../icons";
import type { Store } from "../store";

const LINES = [
  { classes: "init", text: "during init" },
  { classes: "later", text: "later" },
  { classes: "init emphasized cycle", text: "cycle" },
  { classes: "init emphasized error", text: "finding" },
];

/** What the picture leaves out, and what its shapes mean. */
export function Footer({ store }: { store: Store }): JSX.Element {
  const skipped = store.page?.skippedCount ?? 0;
  const notes = [
    ...(store.layout?.notes ?? []),
    skipped > 0 && `${count(skipped, "file")} could not be analyzed.`,
    store.remark,
  ].filter(Boolean);
  return (
    <footer>
      <p class="notes" role="status">
        {notes.join(" ")}
      </p>
      <ul class="legend" aria-label="Legend">
        {(["eager", "lazy", "assigned"] as const).map((timing) => (
          <li key={timing}>
            <Icon name={timing} />
            {timing}
          </li>
        ))}
        {LINES.map(({ classes, text }) => (
          <li key={text}>
            <svg width="22" height="16" aria-hidden="true">
              <g class={`link ${classes}`}>
                {classes.includes("emphasized") && <path class="halo" d="M2 8H20" />}
                <path class="line" d="M2 8H20" />
              </g>
            </svg>
            {text}
          </li>
        ))}
        {store.player.progress() && (
          <li>
            <Icon name="pending" />
            not yet initialized
          </li>
        )}
      </ul>
    </footer>
  );
}
