// The model of Stander et al. (2019): two sinh-arcsinh margins and a copula indexed by Kendall's τ.
import { type CopulaFamily, joint, studentTCopula } from "@partialpool/copulas";
import { shash } from "@partialpool/distributions";
import {
  type FitOptions,
  inverseGammaVariancePrior,
  logNormalPrior,
  mcmc,
  normalPrior,
  type PriorSetting,
} from "@partialpool/regression";
import { InputError, Table, type TableLike } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { quoted, sharedRows } from "../equations.js";

export interface SinhArcsinhOptions {
  readonly data: TableLike;
  /** Two columns. */
  readonly responses: readonly string[];
  /** The columns that get a natural cubic spline. */
  readonly covariates: readonly string[];
  /** Linear terms for all nine predictors, as in `sex + weight`. */
  readonly linear?: string;
  /** The predictors that have the splines: `mu`, `sigma`, `nu` and `tau` of both responses, one such as `left.mu`, and `copula`. Default: all. */
  readonly smooth?: readonly string[];
  /** Default: the t copula with 4 degrees of freedom, indexed by τ. */
  readonly copula?: CopulaFamily;
  /** Default 10. */
  readonly knots?: number;
  /**
   * The gamma prior on each smoothing parameter λ. The default, with mean 20 and standard deviation
   * 15, suits a covariate that spans about 5 and responses that vary by about 0.1.
   */
  readonly smoothing?: { readonly shape: number; readonly rate: number };
}

const MARGIN_PARAMETERS = ["mu", "sigma", "nu", "tau"];
const VAGUE_SD = 10;

/** The sorted values at equally spaced ranks, without repeats. */
function knotsOf(values: Float64Array, count: number): number[] {
  const sorted = values.toSorted();
  const at = (j: number): number => sorted[Math.round(((sorted.length - 1) * j) / (count - 1))];
  return [...new Set(Array.from({ length: count }, (_, j) => at(j)))];
}

/** The paper's nine predictors and their priors, as options for `fit`. */
export function sinhArcsinhModel(options: SinhArcsinhOptions): FitOptions {
  const {
    responses,
    covariates,
    linear,
    knots = 10,
    smoothing = { shape: 16 / 9, rate: 4 / 45 },
  } = options;
  const { copula = studentTCopula({ df: 4, parameter: "tau" }) } = options;
  if (responses.length !== 2)
    throw new InputError(`The model has two responses, but ${responses.length} were given.`);
  if (!(Number.isInteger(knots) && knots >= 3))
    throw new InputError(`knots must be a whole number, at least 3, but is ${knots}.`);
  const data = Table.from(options.data);
  const { data: complete } = sharedRows(data, [...responses, ...covariates]);
  const splines = covariates.map((name) => {
    const places = knotsOf(complete.numbers(name), knots);
    return `s(${quoted(name)}, bs = "cr", knots = c(${places.join(", ")}))`;
  });
  const predictors = [
    ...responses.flatMap((response) =>
      MARGIN_PARAMETERS.map((kind) => ({
        keys: [kind, `${response}.${kind}`],
        name: kind === "mu" ? response : `${response}.${kind}`,
      })),
    ),
    ...(copula.id === "independence" ? [] : [{ keys: ["copula"], name: copula.parameter.name }]),
  ];
  const known = [...new Set([...predictors.flatMap(({ keys }) => keys), "copula"])];
  const { smooth = known } = options;
  const odd = smooth.find((key) => !known.includes(key));
  if (odd !== undefined)
    throw new InputError(
      `There is no predictor "${odd}" to smooth. Choose from ${listLabels(known, 20)}.`,
    );

  const equations = predictors.map(({ keys: [kind, ...others], name }) => {
    const smoothed = splines.length > 0 && [kind, ...others].some((key) => smooth.includes(key));
    const terms = [...(linear ? [linear] : []), ...(smoothed ? splines : [])];
    // The paper's predictor is the log precision, which is −2 log σ.
    const unit = kind === "sigma" ? 0.5 : 1;
    const vague = normalPrior(0, unit * VAGUE_SD);
    const logConstant = terms.length === 0 && kind !== "mu" && kind !== "copula";
    const priors: PriorSetting[] = [
      logConstant
        ? { on: name, prior: logNormalPrior(0, unit * VAGUE_SD) }
        : { on: `${name}_Intercept`, prior: vague },
      ...(linear ? [{ on: `${name}_b`, prior: vague }] : []),
      ...(smoothed
        ? [
            {
              on: `${name}_sd`,
              prior: inverseGammaVariancePrior(smoothing.shape, smoothing.rate * unit ** 2),
            },
          ]
        : []),
    ];
    return { formula: `${quoted(name)} ~ ${terms.join(" + ") || "1"}`, priors };
  });
  return {
    data,
    formula: equations.map(({ formula }) => formula),
    family: joint({ margins: [shash(), shash()], copula }),
    priors: equations.flatMap(({ priors }) => priors),
    engine: mcmc(),
  };
}
