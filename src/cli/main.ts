// The `appyard` command.
import { CommanderError } from "commander";
import { keepMemorySmall } from "../process/memory.js";
import { StartupError } from "../process/startup-error.js";
import { EXIT } from "./client/failure.js";
import { withLeadingFlagsMoved } from "./client/index.js";
import { createProgram, PROCESS_GROUP } from "./program.js";

const isCompleting = process.argv[2] === "__complete";
const args = isCompleting ? process.argv.slice(3) : withLeadingFlagsMoved(process.argv.slice(2));
const program = await createProgram((noun) => args.includes(noun));
const runsProcess = program.commands.some((each) => each.name() === args[0] && each.helpGroup() === PROCESS_GROUP);

// Changing V8's flags discards Node's cached code, which would only slow a client command down.
if (runsProcess) keepMemorySmall();
// Help that is cut short, as by `head`, is no failure.
else process.stdout.on("error", () => undefined);

try {
  if (isCompleting) await (await import("./client/completion.js")).printCompletions(program, args);
  else await program.parseAsync(args, { from: "user" });
} catch (error) {
  if (error instanceof CommanderError && (error.exitCode === 0 || error.code === "commander.help")) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.invalid;
  } else if (runsProcess) {
    console.error(error instanceof StartupError ? error.message : error);
    process.exitCode = 1;
  } else {
    (await import("./client/report-failure.js")).reportFailure(error, args.includes("--json"));
  }
}
