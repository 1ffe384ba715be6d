// The flags that several commands have.
import { type Command, InvalidArgumentError, Option } from "commander";
import { addDataFlags, repeated } from "./data-flags.js";
import { ENGINES } from "./flags.js";
import { addClassicalFlags } from "./multilevel/engine-flags.js";

export function number(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

export function addModelFlags(command: Command, engine: string, family: string): Command {
  command
    .optionsGroup("Model:")
    .requiredOption(
      "--formula <formula>",
      "as in R: 'y ~ x + (1 | group)'; repeat for 'sigma ~ x'",
      repeated,
    )
    .option(
      "--family <name[:link]>",
      `as in poisson, binomial:probit, negative-binomial, gamma or cumulative; a wrong name lists all (default: ${family}); repeat for each response`,
      repeated,
    )
    .option(
      "--copula <name>",
      "joins several responses, as in clayton90, frank or t:4 (default: gaussian)",
    )
    .option("--selection", "the second response is seen only where the first is 1")
    .addOption(new Option("--engine <name>", "how to fit").choices(ENGINES).default(engine))
    .option(
      "--prior <prior>",
      "for mcmc, vb and moments: 'CLASS ~ law(…)' with Intercept, b, sd, cor, sigma or a parameter's name; repeatable",
      repeated,
    )
    .option(
      "--fix <name=value>",
      "hold a scale, as in 'sd(Intercept|g)=0.5' or 'sigma=1'; repeatable",
      repeated,
    )
    .addOption(
      new Option("--factorisation <kind>", "for vb (default: joint)").choices(["joint", "strong"]),
    )
    .addOption(
      new Option("--covariance-prior <law>", "for vb (default: huang-wand)").choices([
        "huang-wand",
        "inverse-wishart",
      ]),
    )
    .option("--prior-only", "for mcmc: leave the likelihood out")
    .addOption(
      new Option("--sampler <name>", "for mcmc (default: auto)").choices([
        "auto",
        "joint",
        "blocks",
      ]),
    )
    .option("--no-hierarchical", "for the blocks sampler: draw terms on the data's level alone")
    .option("--no-diagonal", "for the blocks sampler: factor each smooth's precision anew")
    .option("--chains <count>", "for mcmc (default: 4)", number)
    .option(
      "--draws <count>",
      "per chain (default: 1000); for other engines, from the normal approximation (default: 4000)",
      number,
    );
  addClassicalFlags(addNeighbourFlags(addRandomFlags(command)), number);
  return addFitOutputFlags(addDataFlags(command));
}

export function addRandomFlags(command: Command): Command {
  return command
    .option("--seed <number>", "the same seed gives the same output (default: 1)", number)
    .option(
      "--threads <count>",
      "for mcmc and resampling; never changes the output (default: all cores, if the work is long)",
      number,
    );
}

export function addNeighbourFlags(command: Command): Command {
  return command
    .option("--neighbours <file>", "for mrf(): a CSV file of pairs of regions, or GeoJSON")
    .option(
      "--neighbours-property <name>",
      "the GeoJSON property that names a region (default: the column's name, else the id)",
    );
}

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup("Output:")
    .option("--json", "print one JSON object in place of the tables")
    .option("--quiet", "no progress or notes on standard error; warnings remain");
}

export function addReportFlags(command: Command): Command {
  return addOutputFlags(command).option(
    "--report <html>",
    "write a report with figures, which opens offline",
  );
}

export function addFitOutputFlags(command: Command): Command {
  return addReportFlags(command)
    .option("--save <fit>", "save the fit, for predict and compare")
    .option("--save-rows", "put the fitted table in the saved fit too")
    .option("--draws-out <csv>", "write every draw, as R's posterior package reads them");
}
