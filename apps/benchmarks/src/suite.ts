import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** One measurement beside its peer's, from the same run. */
export interface Comparison {
  readonly task: string;
  readonly unit: string;
  readonly ours: number;
  readonly peer: string;
  readonly theirs: number;
  readonly better: "lower" | "higher";
}

export interface SuiteOptions {
  /** The folder that holds `data/`, for suites that need real data. */
  readonly shared?: string;
}

/** What each file in `suites/` exports. */
export interface Suite {
  run(options: SuiteOptions): Comparison[] | Promise<Comparison[]>;
}

/** Runs a script of the `r` folder on one BLAS thread, and parses the JSON that it prints. */
export function runR<Result>(script: string, ...args: readonly string[]): Result {
  const path = fileURLToPath(new URL(`../r/${script}`, import.meta.url));
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
  const printed = execFileSync("Rscript", [path, ...args], {
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["ignore", "pipe", "inherit"],
  });
  return JSON.parse(printed);
}

/** The median wall-clock milliseconds of `task`, after one call that warms it up. */
export function medianMilliseconds(task: () => unknown, repeats = 7): number {
  task();
  const times = Array.from({ length: repeats }, () => {
    const start = performance.now();
    task();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[repeats >> 1];
}
