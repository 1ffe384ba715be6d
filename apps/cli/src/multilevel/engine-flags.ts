// The flags of the classical engines. They are also the keys of model files.
import { type Command, InvalidArgumentError, Option } from "commander";

export const CLASSICAL_ENGINES = [
  "quadrature",
  "mql1",
  "mql2",
  "pql1",
  "pql2",
  "single-site",
] as const;

/** For the samplers of Browne et al. */
export interface SweepFlags {
  readonly thin?: number;
  readonly warmup?: number;
  readonly coefficientSd?: number;
  readonly variancePrior?: readonly number[];
  readonly wishartPrior?: readonly number[];
}

export interface ClassicalFlags extends SweepFlags {
  readonly points?: number;
  readonly plainPoints?: boolean;
  readonly restricted?: boolean;
  readonly centre?: string;
  readonly orthogonalise?: boolean | readonly string[];
  readonly expand?: boolean | "identified";
  readonly multiplierSd?: number;
}

export function numbers(text: string): number[] {
  const values = text.split(",").map((part) => (part.trim() ? Number(part) : Number.NaN));
  if (values.every(Number.isFinite)) return values;
  throw new InvalidArgumentError("It must be numbers with commas between them.");
}

/** Commas inside brackets belong to a name, as in poly(x, 3)2. */
const names = (text: string): string[] => text.split(/,(?![^(]*\))/).map((name) => name.trim());

/** `number` reads a flag's value. */
export function addSweepFlags(command: Command, number: (text: string) => number): Command {
  return command
    .option(
      "--thin <sweeps>",
      "sweeps for each draw kept (default: 5; in a variance model, 2)",
      number,
    )
    .option("--warmup <sweeps>", "sweeps discarded after tuning (default: 500)", number)
    .option(
      "--coefficient-sd <number>",
      "of a normal prior on the coefficients (default: flat)",
      number,
    )
    .option("--variance-prior <shape,rate>", "inverse gamma (default: 0.001,0.001)", numbers)
    .option(
      "--wishart-prior <freedom,…>",
      "inverse Wishart, for correlated effects; its scale may follow, row by row",
      numbers,
    );
}

export function addClassicalFlags(command: Command, number: (text: string) => number): Command {
  command
    .optionsGroup("For quadrature, mql and pql:")
    .option("--points <count>", "for each effect (default: as many as are needed)", number)
    .option("--plain-points", "the same points for every group, in place of adaptive ones")
    .option("--restricted", "fit the working model of mql or pql by REML")
    .optionsGroup("For single-site:")
    .option("--centre <grouping>", "centre hierarchically there")
    .option("--orthogonalise [coefficients]", "all, or these in this order", names)
    .addOption(new Option("--expand [identified]", "parameter expansion").choices(["identified"]))
    .option("--multiplier-sd <number>", "of the expansion's prior (default: 1000)", number);
  return addSweepFlags(command, number);
}
