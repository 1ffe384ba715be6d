// How sure the draws are of the signs of effects (Wiesenfarth 2012, chapters 3 and 4).
import { isSmoothTerm } from "@partialpool/formula";
import type { Fit, Prediction } from "@partialpool/regression";
import { drawsOf } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";

/** For each of the fit's `parameters`: twice the share of its draws on the rarer side of zero. */
export function bayesianPValues(fit: Fit): { readonly name: string; readonly p: number }[] {
  const draws = fit.draws();
  return fit.parameters.map(({ name }) => {
    const values = drawsOf(draws, draws.names.indexOf(name));
    const count = (sign: number): number => values.filter((value) => sign * value > 0).length;
    return { name, p: (2 * Math.min(count(1), count(-1))) / values.length };
  });
}

export interface RegionCode extends Prediction {
  /** The Markov random field, as named in `terms`. */
  readonly term: string;
  readonly region: string;
  /** 1 if the interval lies above zero, −1 if below, and 0 if it holds zero. */
  readonly code: -1 | 0 | 1;
}

/** The effect of every region of every `mrf()` term, with an interval of probability `level`: by default 0.8. */
export function regionCodes(
  fit: Fit,
  { level = 0.8 }: { readonly level?: number } = {},
): RegionCode[] {
  return fit.model.blocks.flatMap(({ term, prefix }) => {
    const [covariate] = isSmoothTerm(term) ? term.covariates : [];
    if (!covariate || !("regions" in covariate)) return [];
    const { expression, regions } = covariate;
    const name = prefix + term.label;
    if (expression.type !== "column" || (isSmoothTerm(term) && term.by))
      throw new InputError(
        `Region codes need a field of one plain column with no "by", which ${name} is not.`,
      );
    return fit
      .predict({ [expression.name]: regions }, { type: "term", term: name, level })
      .map((effect, k): RegionCode => {
        const code = effect.lower > 0 ? 1 : effect.upper < 0 ? -1 : 0;
        return { term: name, region: regions[k], ...effect, code };
      });
  });
}
