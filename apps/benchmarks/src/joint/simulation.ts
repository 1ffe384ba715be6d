// The simulation of Klein et al. (2018, section 6.2): probit, left-skewed Gumbel and Joe's copula.
import { joe, joint } from "@partialpool/copulas";
import { binomial, gumbelMin, Random } from "@partialpool/distributions";
import { mean, normalCdf } from "@partialpool/numerics";
import { type Engine, type Fit, fit } from "@partialpool/regression";
import { Table } from "@partialpool/tables";

export interface Accuracy {
  readonly name: string;
  readonly rmse: number;
  /** The paper's, at 1,000 rows. NaN if it has none. */
  readonly published: number;
  /** Of 95% intervals: for a curve, pointwise and averaged over the rows. */
  readonly coverage: number;
}

const ROWS = 1000;
const family = joint({ margins: [binomial({ link: "probit" }), gumbelMin()], copula: joe() });
const FORMULAS = ["y1 ~ x1 + s(x2) + x3", "y2 ~ s(x2) + x3", "y2.sigma ~ x3", "theta ~ x1 + s(x2)"];

/** The paper's scale is log σ², so its coefficient and its error are twice ours. */
const SLOPES = [
  { name: "y1_x1", truth: -1.3, published: 0.115 },
  { name: "y1_x3", truth: 1, published: 0.09 },
  { name: "y2_x3", truth: -0.9, published: 0.123 },
  { name: "y2.sigma_x3", truth: 0.5, published: 0.094 / 2 },
  { name: "theta_x1", truth: -1.4, published: 0.429 },
];
const CURVES = [
  { name: "y1_s(x2)", at: (x: number) => x + Math.exp(-30 * (x - 0.5) ** 2), published: 0.109 },
  { name: "y2_s(x2)", at: (x: number) => Math.sin(2 * Math.PI * x), published: 0.118 },
  {
    name: "theta_s(x2)",
    at: (x: number) => 0.6 * (Math.exp(x) + Math.sin(2.9 * x)),
    published: 0.184,
  },
];

const BANDS = [true, false].flatMap((withMean) =>
  CURVES.map((curve) => ({
    ...curve,
    term: curve.name,
    name: withMean ? `${curve.name} with the mean` : curve.name,
    withMean,
  })),
);

/** The copula's whole predictor. */
const dependence = (x1: number, x2: number): number => 1.1 - 1.4 * x1 + CURVES[2].at(x2);

function simulate(replicate: number): Table {
  const random = new Random(1, "binary and continuous", replicate);
  const row = (): object => {
    const common = random.normal();
    const [x1, x2, third] = [1, 2, 3].map(() =>
      normalCdf(Math.SQRT1_2 * (common + random.normal())),
    );
    const x3 = Math.round(third);
    const [f1, f2] = CURVES.map(({ at }) => at(x2));
    const eta = [
      -0.8 - 1.3 * x1 + f1 + x3,
      0.1 + f2 - 0.9 * x3,
      (0.5 + x3) / 2,
      dependence(x1, x2),
    ];
    const values = family.parameters.map(({ link }, k) => link.inverse(eta[k]));
    const [y1, y2] = family.jointDistribution?.(values).draw(random) ?? [];
    return { y1, y2, x1, x2, x3 };
  };
  return Table.from(Array.from({ length: ROWS }, row));
}

/** For each slope and curve: the mean squared error, and the share of intervals that hold the truth. */
function errorsOf(fitted: Fit): [number, number][] {
  const [x1, x2] = ["x1", "x2"].map((name) => fitted.data.numbers(name));
  const pairs = [
    ...SLOPES.map(({ name, truth }) => [{ ...fitted.parameter(name), truth }]),
    ...BANDS.map(({ term, at, withMean }) => {
      const centre = mean(x2.map(at));
      return fitted
        .predict({ x2 }, { type: "term", term, withMean })
        .map((point, i) => ({ ...point, truth: at(x2[i]) - centre }));
    }),
    fitted
      .predict({ x1, x2 }, { type: "link", parameter: "theta" })
      .map((point, i) => ({ ...point, truth: dependence(x1[i], x2[i]) })),
  ];
  return pairs.map((points) => [
    mean(Float64Array.from(points, ({ estimate, truth }) => (estimate - truth) ** 2)),
    mean(
      Float64Array.from(points, ({ lower, upper, truth }) =>
        Number(lower <= truth && truth <= upper),
      ),
    ),
  ]);
}

/** Every replicate counts, and `warned` says how many of them drew a warning. */
export async function simulationStudy(
  engine: Engine,
  replicates: number,
): Promise<{ accuracies: Accuracy[]; warned: number }> {
  const errors: [number, number][][] = [];
  let warned = 0;
  for (let replicate = 0; replicate < replicates; replicate++) {
    const fitted = await fit({ data: simulate(replicate), formula: FORMULAS, family, engine });
    warned += Number(fitted.warnings.length > 0);
    errors.push(errorsOf(fitted));
  }
  const accuracies = [
    ...SLOPES,
    ...BANDS,
    { name: "theta's predictor", published: Number.NaN },
  ].map(({ name, published }, k) => {
    const [square, coverage] = [0, 1].map((part) =>
      mean(Float64Array.from(errors, (row) => row[k][part])),
    );
    return { name, published, rmse: Math.sqrt(square), coverage };
  });
  return { accuracies, warned };
}
