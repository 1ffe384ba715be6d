import { CommanderError } from "commander";
import { flushOutputs } from "./outputs.js";
import { program } from "./program.js";

const BAD_INPUT = 2;
const INTERRUPTED = 130;

const SHORTAGES = new Map([
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "it is larger than a file may be here"],
]);

/** Errors are told apart by name, which survives the trip from a worker. */
function report(error: unknown): number {
  // Commander has already printed its message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const { name, message, stack, code, path } = error as NodeJS.ErrnoException;
  if (name === "AbortError") {
    console.error("Interrupted.");
    return INTERRUPTED;
  }
  const shortage = SHORTAGES.get(code ?? "");
  if (shortage) {
    console.error(
      `error: Cannot write ${path ?? "the results"}: ${shortage}. ${path ? "No file was replaced. " : ""}Make room, or write elsewhere.`,
    );
    return 1;
  }
  // A system error is no fault of the code either.
  console.error(
    name === "InputError" || typeof code === "string" ? `error: ${message}` : (stack ?? error),
  );
  return name === "InputError" ? BAD_INPUT : 1;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.exitCode = report(error);
});

async function run(): Promise<void> {
  try {
    await program().parseAsync();
  } catch (error) {
    // A long fit is worth saving, even if a later request about it was mistaken.
    if ((error as Error).name === "InputError") flushOutputs();
    throw error;
  }
  flushOutputs();
}

try {
  await run();
} catch (error) {
  process.exitCode = report(error);
}
