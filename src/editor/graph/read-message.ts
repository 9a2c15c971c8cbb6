import { EXPORT_FORMATS, type MessageFromPage } from "../../analysis/graph/messages";
import { DIRECTIONS } from "../../analysis/graph/view";

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string";
const isFlag: Check = (value) => typeof value === "boolean";
const isWholeFrom =
  (least: number): Check =>
  (value) =>
    Number.isSafeInteger(value) && Number(value) >= least;
const isOneOf =
  (choices: readonly unknown[]): Check =>
  (value) =>
    choices.includes(value);
const orAbsent =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);

/** Relative, and never leading out of the folder, with either platform's separators. */
const isPathInFolder: Check = (value) =>
  typeof value === "string" &&
  value !== "" &&
  !/^[\\/]|^[a-z]:[\\/]|(^|[\\/])\.\.([\\/]|$)|\0/i.test(value);

const isLocation = hasFields({
  file: isPathInFolder,
  line: isWholeFrom(1),
  column: isWholeFrom(1),
  length: isWholeFrom(0),
});

const MESSAGES: Record<MessageFromPage["kind"], Record<string, Check>> = {
  ready: {},
  reveal: { location: isLocation, takesFocus: isFlag },
  timeline: { requestId: isWholeFrom(0), startId: isText },
  fixes: { requestId: isWholeFrom(0), location: isLocation },
  applyFix: { location: isLocation, title: isText },
  save: {
    format: isOneOf(Object.keys(EXPORT_FORMATS).filter((format) => format !== "html")),
    bytes: (value) => value instanceof Uint8Array,
  },
  saveHtml: {
    opening: hasFields({
      nodeId: orAbsent(isText),
      findingKey: orAbsent(isText),
      depth: orAbsent(isWholeFrom(1)),
      direction: orAbsent(isOneOf(DIRECTIONS)),
    }),
  },
  showLog: {},
  restart: {},
};

/** Undefined unless it is exactly one of the messages that the page may send. */
export function readMessage(data: unknown): MessageFromPage | undefined {
  const isValid = Object.entries(MESSAGES).some(([kind, fields]) =>
    hasFields({ ...fields, kind: isOneOf([kind]) })(data),
  );
  return isValid ? (data as MessageFromPage) : undefined;
}

function hasFields(checks: Record<string, Check>): Check {
  return (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.keys(value).every((name) => Object.hasOwn(checks, name)) &&
    Object.entries(checks).every(([name, check]) => check(Reflect.get(value, name)));
}
