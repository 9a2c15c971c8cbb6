// Takes the place of @vscode/spdlog, whose native part is not compiled. Without it, every output
// channel of the browser host stays empty.
/* eslint-disable @typescript-eslint/no-require-imports */
const { appendFileSync, mkdirSync } = require("node:fs");
const { dirname } = require("node:path");

const ignore = () => undefined;

exports.setFlushOn = ignore;

exports.createAsyncRotatingLogger = async (_name, file) => {
  mkdirSync(dirname(file), { recursive: true });
  let isFormatted = true;
  // VS Code has applied the log level already, and parses this form of line.
  const writer = (level) => (message) => {
    const time = new Date().toISOString().replace("T", " ").replace("Z", "");
    appendFileSync(file, isFormatted ? `${time} [${level}] ${message}\n` : message);
  };
  return {
    trace: writer("trace"),
    debug: writer("debug"),
    info: writer("info"),
    warn: writer("warning"),
    error: writer("error"),
    clearFormatters: () => (isFormatted = false),
    setPattern: ignore,
    setLevel: ignore,
    flush: ignore,
    drop: ignore,
  };
};
