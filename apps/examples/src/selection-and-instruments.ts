// Bayesian sample selection, and instrumental variables with Dirichlet-process errors (Wiesenfarth
// 2012, chapters 3 and 4), on simulated rows in which every true slope is 1.
import { gaussian, Random } from "@partialpool/distributions";
import { credibleBand } from "@partialpool/inference";
import {
  errorDensity,
  joint,
  sampleSelection,
  twoStageLeastSquares,
} from "@partialpool/joint-models";
import { dirichletProcess, fit, mcmc } from "@partialpool/regression";

const random = new Random(1, "selection and instruments");
const data = Array.from({ length: 400 }, () => {
  const [x, z, e, rest] = random.normals(new Float64Array(4));
  const seen = Number(x + z + e > 0);
  // An unobserved trait splits the people in two, and raises both their dose and their result.
  const trait = 3 * random.integer(2);
  const dose = 0.5 * z + trait + 0.3 * e;
  return {
    x,
    z,
    seen,
    wage: seen ? x + 0.8 * e + 0.6 * rest : null,
    dose,
    result: dose + trait + 0.3 * rest,
  };
});
const shown = ["estimate", "sd", "lower", "upper"];

const selection = await fit({
  data,
  formula: ["seen ~ x + z", "wage ~ x"],
  family: sampleSelection(),
  engine: mcmc({ chains: 1, draws: 500 }),
});
const ignoring = await fit({ data, formula: "wage ~ x" });
console.table(
  { "with selection": selection.parameter("wage_x"), without: ignoring.parameter("x") },
  shown,
);

const formula = ["dose ~ z", "result ~ dose"];
const mixture = await fit({
  data,
  formula,
  family: joint({ margins: [gaussian(), gaussian()] }),
  engine: dirichletProcess({ chains: 2, draws: 500 }),
});
const { parameters, naive } = await twoStageLeastSquares({ data, formula });
console.table(
  {
    "mixture errors": mixture.parameter("result_dose"),
    "two stages": parameters[1],
    naive: naive.parameter("dose"),
  },
  shown,
);
console.log("Clusters of errors:", errorDensity(mixture).clusters);

const curved = await mixture.refit({ formula: ["dose ~ z", 'result ~ s(dose, bs = "ps")'] });
console.log("A simultaneous band for the effect as a curve, at the doses 0 to 3:");
console.table(
  credibleBand(curved, { dose: [0, 1, 2, 3] }, { type: "term", term: "result_s(dose)" }).points,
  shown,
);
