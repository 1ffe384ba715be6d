// Fits one model in a process of its own, so that its peak memory is its own, and prints the measures.
import { readFileSync } from "node:fs";
import { binomial, gaussian } from "@partialpool/distributions";
import { fit, ml, reml } from "@partialpool/regression";
import { readCsv } from "@partialpool/tables";

export interface Task {
  readonly file: string;
  readonly formula: readonly string[];
  /** A yes-or-no outcome, by maximum likelihood as in glmer. Otherwise normal, by REML. */
  readonly binary?: boolean;
}

export interface Measures {
  /** CPU time of all threads, the compiler's and the garbage collector's too. */
  readonly seconds: number;
  /** The peak of the whole process, from reading the file to the end of its first fit. */
  readonly megabytes: number;
  readonly logLik: number;
}

const { file, formula, binary }: Task = JSON.parse(process.argv[2]);
const data = readCsv(readFileSync(file));

async function measure(): Promise<Measures> {
  const before = process.cpuUsage();
  const { logLik, warnings } = await fit({
    data,
    formula,
    family: binary ? binomial() : gaussian(),
    engine: binary ? ml() : reml(),
  });
  const { user, system } = process.cpuUsage(before);
  if (warnings.length > 0) throw new Error(warnings.join("\n"));
  return {
    seconds: (user + system) / 1e6,
    megabytes: process.resourceUsage().maxRSS / 1024,
    logLik: Number(logLik),
  };
}

// As on the peers' side, a quick fit counts at its best of three.
const first = await measure();
const repeats = first.seconds < 3 ? [await measure(), await measure()] : [];
const seconds = Math.min(...[first, ...repeats].map((run) => run.seconds));
console.log(JSON.stringify({ ...first, seconds }));
