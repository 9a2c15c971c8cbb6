import type { JSX } from "preact";
import { defaultGroupBy } from "../../analysis/graph/group-tree";
import type { Filters } from "../../analysis/graph/view";
import type { Store } from "../store";
import { Choice, IconButton } from "./buttons";
import { listExports } from "./exports";
import { Menu, type MenuItem } from "./menu";
import { SearchBox } from "./search-box";

const FILTERS: [keyof Filters, string][] = [
  ["singletonsOnly", "Singletons only"],
  ["initOnly", "Initialization edges only"],
  ["findingsOnly", "Findings only"],
  ["hideTests", "Hide tests"],
];

export function Toolbar({ store }: { store: Store }): JSX.Element {
  const { view, history, isPaneOpen } = store.state;
  const { filters, scope } = view;
  const groupBy = view.groupBy ?? (store.graph && defaultGroupBy(store.graph));
  const filterItems: MenuItem[] = [
    ...FILTERS.map(([name, label]) => ({
      label,
      isChecked: filters[name],
      onChoose: () => store.show({ filters: { ...filters, [name]: !filters[name] } }),
    })),
    ...(["folder", "namespace"] as const).map((option) => ({
      label: `Group by ${option}`,
      isChecked: groupBy === option,
      startsSection: option === "folder",
      onChoose: () => store.show({ groupBy: option }),
    })),
  ];
  return (
    <div class="toolbar">
      <IconButton
        icon="back"
        label="Back"
        shortcut="Backspace"
        isDisabled={history.length === 0}
        onClick={() => store.goBack()}
      />
      <Choice
        label="Show"
        options={[
          ["overview", "Overview"],
          ["everything", "Everything"],
        ]}
        value={scope.kind === "overview" || scope.kind === "everything" ? scope.kind : undefined}
        onChoose={(kind) => store.navigate({ kind })}
      />
      <SearchBox store={store} />
      <Menu
        icon="filter"
        label="Filter and group"
        badge={Object.values(filters).filter(Boolean).length}
        items={filterItems}
      />
      <Menu icon="save" label="Export" items={listExports(store)} />
      <span class="wide-only">
        <IconButton
          icon="pane"
          label={isPaneOpen ? "Hide details and timeline" : "Show details and timeline"}
          onClick={() => store.togglePane()}
        />
      </span>
    </div>
  );
}
