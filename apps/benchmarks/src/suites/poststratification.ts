// A million simulated cells × 1,000 draws, to 3,000 areas. Run it alone, since it reads the process's peak memory.
import { binomial, Random } from "@partialpool/distributions";
import { poststratify } from "@partialpool/mrp";
import { logistic } from "@partialpool/numerics";
import { fit, vb } from "@partialpool/regression";
import { Table } from "@partialpool/tables";
import { type Comparison, runR } from "../suite.js";
import { cpuTimed } from "../survey-data.js";

const LEVELS = { area: 3000, age: 7, educ: 6, eth: 4, sex: 2 };
const [DRAWS, RESPONDENTS] = [1000, 30_000];

export async function run(): Promise<Comparison[]> {
  const random = new Random(1);
  const cells = Object.values(LEVELS).reduce((a, b) => a * b);
  const eta = new Float64Array(cells);
  let stride = cells;
  const columns = Object.entries(LEVELS).map(([name, count]) => {
    stride /= count;
    const effects = random.normals(new Float64Array(count));
    const values = eta.map((_, cell) => Math.floor(cell / stride) % count);
    for (let cell = 0; cell < cells; cell++) eta[cell] += 0.3 * effects[values[cell]];
    return [name, { kind: "number", values }] as const;
  });
  const counts = eta.map(() => 1 + random.integer(400));
  const population = new Table(new Map(columns)).with("n", { kind: "number", values: counts });
  const sampled = Array.from({ length: RESPONDENTS }, () => random.integer(cells));
  const y = sampled.map((cell) => Number(random.uniform() < logistic(eta[cell])));
  const model = await fit({
    data: population.take(sampled).with("y", y),
    formula: "y ~ sex + (1 | area + age + educ + eth + age:educ)",
    family: binomial(),
    engine: vb({ draws: DRAWS }),
  });

  const { seconds } = await cpuTimed(() => poststratify(model, population, { by: ["area"] }));
  const megabytes = process.resourceUsage().maxRSS / 1024;
  const peer = runR<{ nanoseconds: number }>("poststratification.R");
  const common = { task: `${cells} cells × ${DRAWS} draws`, better: "lower" } as const;
  return [
    {
      ...common,
      unit: "CPU ns a cell-draw",
      ours: (1e9 * seconds) / (cells * DRAWS),
      peer: "R, vectorised, draw by draw",
      theirs: peer.nanoseconds,
    },
    {
      ...common,
      unit: "peak MB",
      ours: megabytes,
      peer: "one matrix of cells × draws",
      theirs: (8 * cells * DRAWS) / 2 ** 20,
    },
  ];
}
