import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random, rowArrays, tweedie } from "@partialpool/distributions";
import { type Comparison, medianMilliseconds, runR } from "../suite.js";

const ROWS = 100_000;

interface Scenario {
  readonly name: string;
  /** The centres of the predictors of mu, sigma and nu, and their deviations across rows. */
  readonly centres: readonly number[];
  readonly spreads: readonly number[];
}

const SCENARIOS: readonly Scenario[] = [
  { name: "mostly zeros", centres: [2.5, 4, 0.25], spreads: [0.7, 0, 0] },
  { name: "few zeros", centres: [1.5, 0, 0], spreads: [0.7, 0, 0] },
  { name: "long series", centres: [3, -3, 1], spreads: [0.7, 0, 0] },
  { name: "sigma and nu by row", centres: [1.5, 0, 0], spreads: [0.7, 0.3, 0.3] },
];

function timePeer(columns: readonly Float64Array[]): { milliseconds: number; total: number } {
  const folder = mkdtempSync(join(tmpdir(), "tweedie-"));
  try {
    const file = join(folder, "rows.bin");
    writeFileSync(file, Buffer.concat(columns.map((column) => new Uint8Array(column.buffer))));
    return runR("tweedie.R", file, `${ROWS}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** ldTweedie always returns the density with two derivatives, so each of our passes meets that call. */
function compare({ name, centres, spreads }: Scenario): Comparison[] {
  const family = tweedie();
  const random = new Random(1, name);
  const eta = rowArrays(3, ROWS).map((values, k) =>
    values.map(() => centres[k] + spreads[k] * random.normal()),
  );
  const y = eta[0].map((_, i) =>
    family
      .distribution(family.parameters.map(({ link }, k) => link.inverse(eta[k][i])))
      .draw(random),
  );
  const likelihood = family.likelihood({ columns: [y] });
  const peer = timePeer([y, ...eta]);
  if (!(Math.abs(likelihood.total(eta) / peer.total - 1) < 1e-9))
    throw new Error(`The log-likelihoods differ: ${likelihood.total(eta)} against ${peer.total}.`);
  const [first, second] = [rowArrays(3, ROWS), rowArrays(6, ROWS)];
  const passes = {
    density: () => likelihood.total(eta),
    derivatives: () => likelihood.derivatives(eta, first, second),
  };
  return Object.entries(passes).map(([pass, task]) => ({
    task: `Tweedie ${pass}, ${ROWS.toLocaleString("en")} rows, ${name}`,
    unit: "ms",
    ours: medianMilliseconds(task),
    peer: "mgcv::ldTweedie",
    theirs: peer.milliseconds,
    better: "lower",
  }));
}

export function run(): Comparison[] {
  return SCENARIOS.flatMap(compare);
}
