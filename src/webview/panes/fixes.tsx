import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { FixChoice } from "../../analysis/graph/messages";
import type { Location } from "../../model/results";
import { Icon } from "../icons";
import type { Store } from "../store";

/** What the light bulb would offer on that line. */
export function Fixes({ store, location }: { store: Store; location: Location }): JSX.Element {
  const { editor } = store.host;
  const [fixes, setFixes] = useState<FixChoice[]>([]);
  // Each analysis makes new locations, so this runs again after an edit.
  useEffect(() => {
    let isCurrent = true;
    void editor?.listFixes(location).then((listed) => isCurrent && setFixes(listed));
    return () => (isCurrent = false);
  }, [editor, location]);
  return (
    <>
      {fixes.map(({ title, refusal }) => (
        <button
          key={title}
          class="fix link-button"
          disabled={refusal !== undefined}
          onClick={() => editor?.applyFix(location, title)}
        >
          <Icon name="fix" />
          <span>{refusal === undefined ? title : `${title}: ${refusal}`}</span>
        </button>
      ))}
    </>
  );
}
