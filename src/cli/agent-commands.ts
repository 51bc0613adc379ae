// The verbs of `appyard agent`. Their code loads only when one is run.
import { type Command, Option } from "commander";

async function verbs() {
  (await import("../process/memory.js")).favourMemoryOverSpeed();
  return import("./agent.js");
}

type Verbs = Awaited<ReturnType<typeof verbs>>;
const run =
  (verb: keyof Verbs) =>
  async (...args: unknown[]): Promise<void> =>
    ((await verbs())[verb] as (...args: unknown[]) => Promise<void> | void)(...args);

const CONFIG = ["--config <dir>", "this host's folder from `agent build` (/etc/fort)"] as const;
const STATE = ["--state <dir>", "the agent's state folder (/var/lib/fort)"] as const;

const signing = (command: Command): Command =>
  command
    .option(...CONFIG)
    .option("--key <file>", "this host's ed25519 private key (/etc/ssh/ssh_host_ed25519_key)")
    .option("--ca <file>", "the certificate authorities to trust, in place of the system's")
    .option("--allow-plain-http", "allow HTTP without TLS beyond loopback");

const serving = (command: Command): Command =>
  signing(command)
    .option(...STATE)
    .option("--listen <host:port>", "where to listen, in place of the host's url")
    .option("--tls-cert <file>", "the certificate to serve")
    .option("--tls-key <file>", "its private key")
    .option("--gc-interval <duration>", "the time between sweeps (1h)");

export function addAgentCommands(program: Command): void {
  const agent = program.command("agent").description("meet this host's needs, and provide its capabilities to others");
  agent
    .command("build <cluster>")
    .description("check cluster.yaml, or - for standard input, and write a folder for each host")
    .requiredOption("--out <dir>", "where the folders go")
    .action(run("build"));
  serving(agent.command("run").description("run the agent")).action(run("serve"));
  agent
    .command("status")
    .description("say which needs are unmet, since when, and why; exits with 2 if any is")
    .option(...CONFIG)
    .option(...STATE)
    .option("--json", "print JSON")
    .action(run("status"));
  signing(
    agent
      .command("call <host> <capability> [json]")
      .description("call an rpc capability; - reads the JSON from standard input"),
  ).action(run("call"));
  agent
    .command("trigger <capability>")
    .description("run a capability's handler now, and deliver what has changed")
    .option(...STATE)
    .option("--rotate [entries...]", "keep cached responses from the handler, for all entries or for those named")
    .option("--systemd", "tell the handler that a unit asks")
    .action(run("trigger"));
  agent
    .command("gc")
    .description("sweep now")
    .option(...STATE)
    .action(run("gc"));
  agent
    .command("nag")
    .description("ask now for every need that is unmet")
    .option(...STATE)
    .action(run("nag"));
  serving(
    agent
      .command("units")
      .description("print systemd units that run the agent with these options, and wire its triggers"),
  )
    .option("--out <dir>", "write them there instead")
    .action(run("units"));

  // So that one set of options does for every verb.
  for (const verb of agent.commands.filter((each) => each.name() !== "build"))
    for (const flags of [CONFIG[0], STATE[0], "--key <file>"])
      if (!verb.options.some((option) => option.flags === flags)) verb.addOption(new Option(flags).hideHelp());
}
