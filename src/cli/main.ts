#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { causeOf, errorCode, InputError } from "../workspace/errors";
import { addCheckCommand } from "./commands/check";
import { addFixCommand } from "./commands/fix";
import { addGraphCommand } from "./commands/graph";
import { addOrderCommand } from "./commands/order";
import { printError } from "./terminal";
import { tuneEngine } from "./tune-engine";

const COULD_NOT_RUN = 2;

const EPILOGUE = `
Examples:
  static-lens check                          report the initialization bugs in this folder
  static-lens order --start src/main.ts      show what initializes, in order
  static-lens graph --format html > g.html   export the dependency graph
  static-lens fix --at src/config.ts:12      show the fix for that line as a diff

Exit status:
  0  fine
  1  a finding at or above --fail-on, or a refused fix
  2  could not run`;

async function main(): Promise<void> {
  tuneEngine();
  const cli = new Command("static-lens")
    .description(
      "See who depends on each static and singleton, and find initialization-order bugs in " +
        "TypeScript, JavaScript and C#.",
    )
    .version(version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .showHelpAfterError("Add --help to see how it is used.")
    .addHelpText("after", EPILOGUE)
    .exitOverride();
  addCheckCommand(cli);
  addGraphCommand(cli);
  addOrderCommand(cli);
  addFixCommand(cli);
  await cli.parseAsync();
}

function fail(error: unknown): void {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError && error.exitCode === 0) return;
  process.exitCode = COULD_NOT_RUN;
  if (error instanceof CommanderError) return;
  if (error instanceof InputError) printError(error.message);
  else printError(`Static Lens failed: ${error instanceof Error ? error.stack : String(error)}`);
}

// A reader such as `head` may close the pipe early, which changes nothing about the result.
process.stdout.on("error", (error) => {
  if (errorCode(error) === "EPIPE") return;
  fail(new InputError(`Cannot write the result: ${causeOf(error)}.`));
});
process.stderr.on("error", () => undefined);

// Only once a slow pipe has taken all of the output. It spares freeing the heap piece by piece.
process.once("beforeExit", () => process.exit());
main().catch(fail);
