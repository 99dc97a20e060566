import { InvalidArgumentError, Option } from "commander";

export function formatOption(formats: readonly string[]): Option {
  return new Option("--format <format>", "how to print").choices(formats).default("text");
}

export function rootOption(): Option {
  return new Option(
    "--root <dir>",
    "the folder under which a spec may read (default: the nearest with a margo.json, else the spec's own)",
  );
}

export function budgetOption(): Option {
  return new Option("--budget <factor>", "multiply the budget of work and memory").argParser((text: string): number => {
    const factor = Number(text);
    if (factor > 0 && Number.isFinite(factor)) return factor;
    throw new InvalidArgumentError("It must be a number above 0, such as 10.");
  });
}

export function setOption(): Option {
  const add = (text: string, earlier: Record<string, string> = {}): Record<string, string> => {
    const [, name, expression] = /^\s*([^=\s]+)\s*=(.*\S.*)$/s.exec(text) ?? [];
    if (!name) throw new InvalidArgumentError("Write it as NAME=EXPRESSION, such as risk_free=4%.");
    return { ...earlier, [name]: expression };
  };
  return new Option("--set <name=expression>", "replace a top-level let; may be repeated").argParser(add);
}
