// Margins first, then the copula on their cdf values (Stander et al. 2019, section 4.3).
import { type CopulaFamily, joint } from "@partialpool/copulas";
import type { Family } from "@partialpool/distributions";
import { type Fit, type FitOptions, fit, ubre } from "@partialpool/regression";
import { InputError, Table } from "@partialpool/tables";
import { type Attempt, attempt, type Candidate, rankAttempts, scoreOf } from "./candidates.js";
import { marginFormulas, quoted, readEquations, sharedRows } from "./equations.js";

export interface TwoStepOptions
  extends Pick<FitOptions, "data" | "formula" | "engine" | "terms" | "signal"> {
  /** A family for each of the two responses. */
  readonly margins: readonly Family[];
  readonly copulas: readonly CopulaFamily[];
  /** Set to estimate the degrees of freedom of a t copula, which then count in its AIC. */
  readonly estimateDf?: boolean;
}

export interface TwoStepFit {
  /** Each response fitted alone. */
  readonly margins: readonly Fit[];
  /** The copulas by AIC, from the best on. */
  readonly copulas: readonly Candidate[];
  /** The best, with the margins as offsets. Its intervals ignore the first step, so they are too narrow. */
  readonly dependence: Fit;
  readonly warnings: readonly string[];
}

const DF_RANGE = [1, 100];
const DF_STEPS = 12;

/** A golden-section search on the log scale. */
async function bestDf(score: (df: number) => Promise<number>): Promise<number> {
  const golden = (Math.sqrt(5) - 1) / 2;
  let [far, near] = DF_RANGE.map(Math.log);
  let inner = far + golden * (near - far);
  let least = await score(Math.exp(inner));
  for (let step = 0; step < DF_STEPS; step++) {
    const trial = far + golden * (inner - far);
    const value = await score(Math.exp(trial));
    if (value < least) [near, inner, least] = [inner, trial, value];
    else [far, near] = [near, trial];
  }
  return Number(Math.exp(inner).toPrecision(3));
}

/** The two-step estimate, for comparison with a joint fit. */
export async function twoStep(options: TwoStepOptions): Promise<TwoStepFit> {
  const { engine = ubre(), terms, signal } = options;
  const table = Table.from(options.data);
  const equations = readEquations(options, table);
  if (options.margins.length !== 2)
    throw new InputError(
      `Two responses need two margins, but there are ${options.margins.length}.`,
    );
  const { data: rows, warnings } = sharedRows(table, equations.columns);
  let data = rows;
  const margins: Fit[] = [];
  const held: string[] = [];
  for (const [j, equation] of equations.responses.entries()) {
    const family = options.margins[j];
    const alone = await fit({
      data: rows,
      formula: marginFormulas(equation, family),
      family,
      engine,
      terms,
      signal,
    });
    margins.push(alone);
    alone
      .predictor(rows)
      .atEstimate()
      .forEach((eta, k) => {
        const name = `${equation.name}.${alone.family.parameters[k].name}`;
        const left = k === 0 ? equation.label + (j === 0 ? equation.weights : "") : quoted(name);
        data = data.with(`${name}.predictor`, eta);
        held.push(`${left} ~ 0 + offset(${quoted(`${name}.predictor`)})`);
      });
  }

  const optionsFor = (copula: CopulaFamily): FitOptions => ({
    data,
    formula: [...held, `${copula.parameter.name} ~ ${equations.copula ?? "1"}`],
    family: joint({ margins: options.margins, copula }),
    engine,
    terms,
    signal,
  });
  const candidates: Attempt[] = [];
  for (const given of options.copulas) {
    const withDf = options.estimateDf ? given.withDf : undefined;
    const copula = withDf
      ? withDf(await bestDf(async (df) => scoreOf(await fit(optionsFor(withDf(df))), "aic")))
      : given;
    candidates.push(await attempt([copula], optionsFor(copula), "aic", withDf ? 2 : 0));
  }
  const ranked = rankAttempts(candidates);
  return {
    margins,
    copulas: ranked.candidates,
    dependence: ranked.best.fit,
    warnings: [...warnings, ...margins.flatMap((alone) => alone.warnings)],
  };
}
