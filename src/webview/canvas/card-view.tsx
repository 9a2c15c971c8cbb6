import type { JSX } from "preact";
import {
  HEADER_HEIGHT,
  ROW_HEIGHT,
  rowTop,
  type PlacedCard,
} from "../../analysis/graph/layout-figure";
import type { Row } from "../../analysis/graph/list-rows";
import { describeKind } from "../../analysis/graph/wording";
import { count } from "../../analysis/wording";
import { Glyph, iconOf, type IconName } from "../icons";
import type { Store } from "../store";
import type { Progress } from "../timeline-player";
import { ICON_WIDTH, layoutHeader, layoutRow, PADDING, textWidth } from "./measure";
import { clickRow } from "./row-actions";

export interface CanvasContext {
  store: Store;
  /** The row or link under the pointer. */
  activeId?: string;
  /** The row that the keyboard acts on. */
  cursorId?: string;
  progress?: Progress;
  onHover: (id: string | undefined) => void;
  onPress: (rowId: string) => void;
}

interface CardProps extends CanvasContext {
  placed: PlacedCard;
  linkedIds: ReadonlySet<string>;
}

const BASELINE = 15.5;

export function CardView(props: CardProps): JSX.Element {
  const { card, caption, x, y, width, height } = props.placed;
  const { title, detail } = layoutHeader(card, width);
  const isFocus = card.role === "subject" && props.store.state.view.scope.kind === "node";
  return (
    <g
      class={`card ${isFocus ? "focus" : ""}`}
      transform={`translate(${x} ${y})`}
      role="group"
      aria-label={card.title}
    >
      {caption && (
        <text class="caption" y={-9}>
          {caption}
        </text>
      )}
      <rect class="frame" x={0.5} y={0.5} width={width - 1} height={height - 1} rx={5} />
      <g class="header" aria-hidden="true">
        <title>{`${card.title}\n${card.detail}`}</title>
        <path
          class="band"
          d={`M1 ${HEADER_HEIGHT}V5.5a4.5 4.5 0 0 1 4.5 -4.5H${width - 5.5}a4.5 4.5 0 0 1 4.5 4.5V${HEADER_HEIGHT}z`}
        />
        <Glyph name={card.kind} x={PADDING} y={5.5} />
        <text class="title" x={PADDING + ICON_WIDTH} y={17.5}>
          {title}
        </text>
        {detail && (
          <text class="small end" x={width - PADDING} y={17.5}>
            {detail}
          </text>
        )}
      </g>
      {card.rows.map((row, position) => (
        <RowView key={row.id} row={row} y={rowTop(position)} {...props} />
      ))}
    </g>
  );
}

function RowView({ row, y, placed, ...context }: CardProps & { row: Row; y: number }): JSX.Element {
  const { store, progress } = context;
  const { width } = placed;
  const { label, labelX, tag, count: amount, severityX } = layoutRow(row, placed.card, width);
  const node = row.kind === "node" ? row.node : undefined;
  const stage = progress && node?.static && (progress.ready.has(node.id) ? "ready" : "pending");
  const isSelected = store.isSelected({ row });
  const isCursor = row.id === context.cursorId;
  const classes = {
    singleton: node?.static?.singleton,
    selected: isSelected && !progress,
    current: node && node.id === progress?.current?.staticId,
    linked: context.linkedIds.has(row.id),
    cursor: isCursor,
    "not-ready": stage === "pending",
  };
  const pillWidth = textWidth(amount, "small") + 10;
  const description = describeRow(row, stage);
  return (
    <g
      id={isCursor ? "cursor-row" : undefined}
      class={[
        "row",
        `${row.kind}-row`,
        ...Object.entries(classes).flatMap(([name, isOn]) => (isOn ? name : [])),
      ].join(" ")}
      transform={`translate(0 ${y})`}
      role="treeitem"
      aria-label={description.join(", ")}
      aria-level={row.indent + 1}
      aria-selected={isSelected}
      aria-expanded={row.kind === "group" ? row.isExpanded : undefined}
      onClick={(event) => {
        context.onPress(row.id);
        clickRow(store, row, event.detail);
      }}
      onPointerEnter={() => context.onHover(row.id)}
      onPointerLeave={() => context.onHover(undefined)}
    >
      <title>{description.join("\n")}</title>
      <rect class="highlight" x={2.5} y={0.5} width={width - 5} height={ROW_HEIGHT - 1} rx={3} />
      <Glyph name={iconOfRow(row)} x={labelX - ICON_WIDTH} y={3} />
      <text class="label" x={labelX} y={BASELINE}>
        {label}
      </text>
      {tag && (
        <text class="small" x={tag.x} y={BASELINE}>
          {tag.text}
        </text>
      )}
      {row.severity && <Glyph name={row.severity} x={severityX} y={3} />}
      {stage && <Glyph name={stage} x={width - PADDING - 14} y={3} />}
      {!node && amount && (
        <rect
          class="pill"
          x={width - PADDING - pillWidth}
          y={3.5}
          width={pillWidth}
          height={15}
          rx={7.5}
        />
      )}
      {!stage && amount && (
        <text class="small end count" x={width - PADDING - (node ? 0 : 5)} y={15}>
          {amount}
        </text>
      )}
    </g>
  );
}

function iconOfRow(row: Row): IconName {
  if (row.kind === "group") return row.isExpanded ? "down" : "right";
  return row.kind === "more" ? "more" : iconOf(row.node);
}

function describeRow(row: Row, stage: "ready" | "pending" | undefined): string[] {
  const severity = row.severity ? [`has a finding (${row.severity})`] : [];
  if (row.kind === "more")
    return [row.label, `holds ${count(row.members.length, "node")}`, ...severity];
  if (row.kind === "group")
    return [row.label, `${row.groupKind} of ${count(row.size, "node")}`, ...severity];
  const { node } = row;
  return [
    node.name,
    describeKind(node),
    ...(node.static ? [count(node.dependentCount, "dependent")] : []),
    ...severity,
    ...(stage ? [stage === "ready" ? "initialized" : "not initialized yet"] : []),
    `${node.location.file}:${node.location.line}`,
  ];
}
