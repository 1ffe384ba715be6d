// Browne, Draper, Goldstein and Rasbash (2002). The tolerances are those that each reference file states.
import {
  type VarianceFit,
  type VarianceModelOptions,
  varianceModel,
} from "@partialpool/multilevel";
import { mean } from "@partialpool/numerics";
import { drawsOf } from "@partialpool/samplers";
import type { Check } from "../check.js";
import { compare, readData } from "../reference.js";

type Settings = Omit<VarianceModelOptions, "data">;

const SLOPES = { formula: "normexam ~ standLRT + (standLRT | school)", level1: "standLRT" };
const LINEAR = { ...SLOPES, omit: ["var(standLRT)"] };
const BY_SEX = { formula: "normexam ~ girl + (1 | school)", level1: "girl" };
const MCMC = { engine: "mcmc", chains: 1, draws: 8000, thin: 1 } as const;

/** The paper numbers the covariates: `cov(Intercept,standLRT|school)` is Ou01. */
function keyOf(name: string, covariates: readonly string[]): string {
  const [, inside, group] = /^(?:var|cov)\(([^|]+)(\|.+)?\)$/.exec(name) ?? [];
  if (!inside) return `b${Math.max(covariates.indexOf(name), 0)}`;
  const [a, b = a] = inside.split(",").map((effect) => covariates.indexOf(effect));
  return `O${group ? "u" : "e"}${a}${b}`;
}

function figuresOf(prefix: string, model: VarianceFit, { formula }: Settings): [string, number][] {
  const covariates = [
    "Intercept",
    ...["standLRT", "girl"].filter((name) => formula.includes(name)),
  ];
  const [centre, spread] = model.sampler ? ["mean.", "sd."] : ["", "se."];
  const figures = model.parameters.flatMap(({ name, estimate, sd }): [string, number][] => [
    [`${prefix}.${centre}${keyOf(name, covariates)}`, estimate],
    [`${prefix}.${spread}${keyOf(name, covariates)}`, sd],
  ]);
  if (model.sampler && model.draws().names.includes("var(standLRT)")) {
    const negative = drawsOf(model.draws(), "var(standLRT)").map((value) => Number(value < 0));
    figures.push([`${prefix}.share_Oe11_negative`, mean(negative)]);
  }
  return [...figures, [`${prefix}.loglik`, Number(model.logLik)]];
}

export async function validate(shared: string): Promise<Check[]> {
  const data = readData(shared, "london-exam");
  const run = async (
    name: string,
    models: Readonly<Record<string, Settings>>,
    sampled: (key: string) => number = () => 0,
  ): Promise<Check[]> => {
    const figures: [string, number][] = [];
    for (const [prefix, settings] of Object.entries(models))
      figures.push(
        ...figuresOf(prefix, await varianceModel({ data, engine: "ml", ...settings }), settings),
      );
    return compare(shared, name, new Map(figures), (key) => {
      if (/mcmc|method/.test(key)) return sampled(key);
      return key.endsWith("loglik") ? 1e-3 : 1e-4;
    });
  };
  const scale = "log-precision";
  return [
    ...(await run("06-exam-igls", {
      model2: { ...SLOPES, formula: "normexam ~ standLRT" },
      model3: { ...SLOPES, formula: "normexam ~ standLRT + (1 | school)" },
      model4: SLOPES,
      model4_rigls: { ...SLOPES, engine: "reml" },
      model5: {
        formula: "normexam ~ standLRT + girl + (standLRT | school)",
        level1: "standLRT + girl",
        omit: ["var(standLRT)", "cov(Intercept,girl)"],
      },
    })),
    ...(await run(
      "06-exam-sex-variance",
      { igls: BY_SEX, rigls: { ...BY_SEX, engine: "reml" }, mcmc: { ...BY_SEX, ...MCMC } },
      (key) => (key === "mcmc.mean.b0" ? 0.006 : 0.003),
    )),
    ...(await run(
      "06-exam-mcmc",
      {
        method1: { ...SLOPES, ...MCMC, update: "inverse-wishart", thin: 2 },
        method2: { ...SLOPES, ...MCMC },
      },
      (key) => {
        if (key.endsWith("negative")) return 0.04;
        return key.endsWith("b0") ? 0.005 : /method1.*Oe/.test(key) ? 0.003 : 0.002;
      },
    )),
    ...(await run(
      "06-exam-log-variance",
      {
        "linear.ml": LINEAR,
        "explinear.ml": { ...LINEAR, scale },
        "expquadratic.ml": { ...SLOPES, scale },
        "linear.mcmc": { ...LINEAR, ...MCMC, draws: 3000 },
        "explinear.mcmc": { ...LINEAR, ...MCMC, draws: 3000, scale },
        "expquadratic.mcmc": { ...SLOPES, ...MCMC, draws: 3000, scale },
      },
      () => 0.003,
    )),
  ];
}
