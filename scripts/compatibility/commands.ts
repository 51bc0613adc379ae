// The promises of the `appyard` command: its commands, their arguments and their flags.
import type { Command, Option } from "commander";
import type { Surface } from "./shape.js";

const choicesOf = (name: string, choices: string[] | undefined): string[] =>
  choices ? [`requires one of a list for ${name}`, ...choices.map((choice) => `${name} ${choice}`)] : [];

function flagsOf({ long, short, required, mandatory, argChoices }: Option): string[] {
  const name = long ?? short ?? "";
  return [
    ...[long, short].flatMap((flag) => (flag ? [required ? `${flag}=` : flag] : [])),
    ...(mandatory ? [`requires ${name}`] : []),
    ...choicesOf(name, argChoices),
  ];
}

export function addCommands(surface: Surface, command: Command, parents: string[] = []): void {
  const words = [...parents, command.name()];
  surface.names[words.join(" ")] = [
    ...command.aliases().map((alias) => `alias ${alias}`),
    ...command.registeredArguments.flatMap(({ required, variadic, argChoices }, index) => {
      const name = `argument ${index + 1}`;
      return [
        name,
        ...(variadic ? ["more arguments"] : []),
        ...(required ? [`requires ${name}`] : []),
        ...choicesOf(name, argChoices),
      ];
    }),
    ...command.options.flatMap(flagsOf),
  ];
  for (const child of command.commands) addCommands(surface, child, words);
}
