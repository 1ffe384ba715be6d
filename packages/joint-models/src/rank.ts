// The choice of margins and copula, in the order of Klein et al. (2018, section 4).
import { type CopulaFamily, gaussianCopula, joint, sampleSelection } from "@partialpool/copulas";
import { standardFamilies } from "@partialpool/copulas/catalogue";
import type { Family } from "@partialpool/distributions";
import { type Fit, type FitOptions, ubre } from "@partialpool/regression";
import { InputError, Table } from "@partialpool/tables";
import {
  type Attempt,
  attempt,
  type Candidate,
  type Criterion,
  rankAttempts,
} from "./candidates.js";
import {
  type Equations,
  furtherFormulas,
  marginFormulas,
  readEquations,
  sharedRows,
} from "./equations.js";

export interface RankOptions extends Omit<FitOptions, "family" | "fixed"> {
  /** For each of the two responses, its family or the candidates for it. */
  readonly margins: readonly (Family | readonly Family[])[];
  /** Default: the Gaussian copula, and then every standard one that can express its sign. */
  readonly copulas?: readonly CopulaFamily[];
  /** Default "aic", or "waic" for MCMC. With penalised terms AIC and BIC are the conditional ones. */
  readonly criterion?: Criterion;
  /** Fit every pair of margins with every copula, in place of choosing each margin alone first. */
  readonly allCombinations?: boolean;
  /** Set if the first response selects the second. It implies `allCombinations`. */
  readonly selection?: boolean;
}

export interface Ranking {
  readonly criterion: Criterion;
  /** For each response that had a choice: its families fitted alone, from the best on. */
  readonly margins: readonly {
    readonly response: string;
    readonly candidates: readonly Candidate[];
  }[];
  /** The joint models, from the best on. */
  readonly models: readonly Candidate[];
  readonly best: Fit;
  readonly warnings: readonly string[];
}

/** A probability and a density are in different units. */
function checkComparable(name: string, families: readonly Family[]): void {
  const kinds = new Set(families.map(({ margin }) => margin?.support.discrete));
  if (families.length > 0 && kinds.size === 1) return;
  throw new InputError(
    `The candidates for ${name} must be one or more families with a cdf, either all discrete or all continuous.`,
  );
}

function jointFormulas(
  { responses, copula: right }: Equations,
  margins: readonly Family[],
  copula: CopulaFamily,
): string[] {
  return [
    ...responses.map((one, j) => `${one.label}${j === 0 ? one.weights : ""} ~ ${one.right}`),
    ...responses.flatMap((one, j) => furtherFormulas(one, margins[j], `${one.name}.`)),
    ...(right && copula.id !== "independence" ? [`${copula.parameter.name} ~ ${right}`] : []),
  ];
}

/** Fits the candidate margins and copulas of two responses to the same rows, and ranks them. */
export async function rankJointModels(options: RankOptions): Promise<Ranking> {
  const { engine = ubre(), selection, allCombinations = selection } = options;
  const { criterion = engine.id === "mcmc" ? "waic" : "aic" } = options;
  const table = Table.from(options.data);
  const equations = readEquations(options, table);
  // Unselected rows have gaps by design, and a joint fit knows which of them matter.
  const { data, warnings } = sharedRows(table, selection ? [] : equations.columns);
  const shared = { ...options, data, engine };
  if (options.margins.length !== 2)
    throw new InputError(
      `Two responses need two margins, but there are ${options.margins.length}.`,
    );
  const choices = options.margins.map((candidates) => [candidates].flat());

  const margins: Ranking["margins"][number][] = [];
  for (const [j, equation] of equations.responses.entries()) {
    checkComparable(equation.name, choices[j]);
    if (allCombinations || choices[j].length === 1) continue;
    const attempts: Attempt[] = [];
    for (const family of choices[j]) {
      const formula = marginFormulas(equation, family);
      attempts.push(await attempt([family], { ...shared, formula, family }, criterion));
    }
    const { best, candidates } = rankAttempts(attempts);
    margins.push({ response: equation.name, candidates });
    choices[j] = [choices[j][attempts.findIndex((one) => one.fit === best.fit)]];
  }

  const attempts: Attempt[] = [];
  for (const pair of choices[0].flatMap((a) => choices[1].map((b) => [a, b]))) {
    const add = async (copula: CopulaFamily): Promise<Attempt> => {
      const family = (selection ? sampleSelection : joint)({ margins: pair, copula });
      const formula = jointFormulas(equations, pair, copula);
      attempts.push(await attempt([...pair, copula], { ...shared, formula, family }, criterion));
      return attempts[attempts.length - 1];
    };
    const tau = options.copulas ? 0 : (await add(gaussianCopula())).tau;
    const suits = ({ id, tauRange: { lower, upper } }: CopulaFamily): boolean =>
      id === "independence" || (id !== "gaussian" && (tau < 0 ? lower < 0 : upper > 0));
    for (const copula of options.copulas ?? standardFamilies().filter(suits)) await add(copula);
  }
  const { best, candidates } = rankAttempts(attempts);
  return { criterion, margins, models: candidates, best: best.fit, warnings };
}
