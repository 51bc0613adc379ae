// The `appyard` command. Every module that it loads up front costs about a millisecond, so most load on use.
import { CommanderError } from "commander";
import { withLeadingFlagsMoved } from "./client/index.js";
import { createProgram, PROCESS_GROUP } from "./program.js";

const isCompleting = process.argv[2] === "__complete";
const args = isCompleting ? process.argv.slice(3) : withLeadingFlagsMoved(process.argv.slice(2));
const program = await createProgram((noun) => args.includes(noun));
const runsProcess = program.commands.some((each) => each.name() === args[0] && each.helpGroup() === PROCESS_GROUP);

// Changing V8's flags discards Node's cached code, which would only slow a client command down.
if (runsProcess) (await import("../process/memory.js")).keepMemorySmall();
// Help that is cut short, as by `head`, is no failure.
else process.stdout.on("error", () => undefined);

try {
  if (isCompleting) await (await import("./client/completion.js")).printCompletions(program, args);
  else await program.parseAsync(args, { from: "user" });
} catch (error) {
  if (error instanceof CommanderError && (error.exitCode === 0 || error.code === "commander.help")) {
    if (error.exitCode !== 0) process.exitCode = (await import("./client/failure.js")).EXIT.invalid;
  } else if (runsProcess) {
    const { StartupError } = await import("../process/startup-error.js");
    console.error(error instanceof StartupError ? error.message : error);
    process.exitCode = 1;
  } else {
    (await import("./client/report-failure.js")).reportFailure(error, args.includes("--json"));
  }
}
