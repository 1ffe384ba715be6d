// From the cells' predictors at one draw to a quantity of every subgroup.
import {
  type Distribution,
  type Family,
  type RowArrays,
  rowArrays,
} from "@partialpool/distributions";
import { findRoot } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import type { Arrangement } from "./arrangement.js";
import { categoryCount, type JointQuantity, type Quantity } from "./quantity.js";
import { categoryShares } from "./shares.js";

/** Writes a value for each subgroup or, for shares, for each category of each subgroup in turn. */
export type Measure = (eta: RowArrays, out: Float64Array) => void;

export function lawReader(
  family: Family,
  { cells }: Pick<Arrangement, "cells">,
): (eta: RowArrays, cell: number) => Distribution {
  const links = family.parameters.map(({ link }) => link);
  const parameters = new Float64Array(links.length);
  return (eta, cell) => {
    for (let k = 0; k < links.length; k++) parameters[k] = links[k].inverse(eta[k][cell]);
    try {
      return family.distribution(parameters);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new InputError(
        `In some draw the model gives no law for ${cells.locate(cell)}: ${error.message} Simplify the model, or give it firmer priors.`,
      );
    }
  };
}

function sharesMeasure(family: Family, arrangement: Arrangement): Measure {
  const shares = rowArrays(categoryCount(family), arrangement.cells.rows);
  const averages = new Float64Array(arrangement.subgroups.length);
  const lawAt = lawReader(family, arrangement);
  const fromLaws = (eta: RowArrays): void => {
    for (let i = 0; i < arrangement.cells.rows; i++) {
      const law = lawAt(eta, i);
      for (let k = 0; k < shares.length; k++) shares[k][i] = law.density(k);
    }
  };
  return (eta, out) => {
    if (family.id === "categorical" || family.id === "cumulative")
      categoryShares(family, eta, shares);
    else fromLaws(eta);
    shares.forEach((values, k) => {
      arrangement.average(values, averages);
      for (let g = 0; g < averages.length; g++) out[g * shares.length + k] = averages[g];
    });
  };
}

/** The variance within cells plus that between them. */
function sdMeasure(family: Family, arrangement: Arrangement): Measure {
  const lawAt = lawReader(family, arrangement);
  const [gaps, squares] = rowArrays(2, arrangement.cells.rows);
  return (eta, out) => {
    const origin = lawAt(eta, 0).mean;
    for (let i = 0; i < gaps.length; i++) {
      const { mean, variance } = lawAt(eta, i);
      gaps[i] = mean - origin;
      squares[i] = variance + gaps[i] ** 2;
    }
    const centres = arrangement.average(gaps);
    out.set(arrangement.average(squares).map((total, g) => Math.sqrt(total - centres[g] ** 2)));
  };
}

/** The least x at which a mixture's cdf reaches p. `guess` and `step` only start the search. */
function mixtureQuantile(
  excess: (x: number) => number,
  { support }: Distribution,
  guess: number,
  step: number,
): number {
  if ((support.discrete || support.massAtZero) && excess(support.lower) >= 0) return support.lower;
  if (!support.discrete)
    return findRoot(excess, guess - step, guess + step, { extend: true, tolerance: 1e-7 * step });
  let [below, at] = [guess - 1, guess];
  for (let gap = 1; excess(at) < 0; gap *= 2) [below, at] = [at, at + gap];
  for (let gap = 1; excess(below) >= 0; gap *= 2) [below, at] = [below - gap, below];
  while (at - below > 1) {
    const middle = Math.floor((below + at) / 2);
    if (excess(middle) < 0) below = middle;
    else at = middle;
  }
  return at;
}

function quantileMeasure(family: Family, arrangement: Arrangement, p: number): Measure {
  const lawAt = lawReader(family, arrangement);
  const members = arrangement.members();
  // Every draw starts from the first answer, which is that of the point estimate.
  const starts: { guess: number; step: number }[] = [];
  return (eta, out) => {
    const laws = Array.from(arrangement.counts, (_, i) => lawAt(eta, i));
    members.forEach(({ cells, shares }, g) => {
      out[g] = Number.NaN;
      if (cells.length === 0) return;
      const excess = (x: number): number => {
        let total = -p;
        for (let k = 0; k < cells.length; k++) total += shares[k] * laws[cells[k]].cdf(x);
        return total;
      };
      const law = laws[cells[0]];
      const { guess, step } = starts[g] ?? {
        guess: law.quantile(p),
        step: (law.quantile(0.75) - law.quantile(0.25) || 1) / 10,
      };
      out[g] = mixtureQuantile(excess, law, guess, step);
      starts[g] ??= { guess: out[g], step };
    });
  };
}

export function measureOf(
  family: Family,
  quantity: Exclude<Quantity, JointQuantity>,
  arrangement: Arrangement,
): Measure {
  if (quantity === "shares") return sharesMeasure(family, arrangement);
  if (quantity === "sd") return sdMeasure(family, arrangement);
  const values = new Float64Array(arrangement.cells.rows);
  if (quantity === "mean") {
    return (eta, out) => {
      family.mean(eta, values);
      arrangement.average(values, out);
    };
  }
  if ("quantile" in quantity) return quantileMeasure(family, arrangement, quantity.quantile);
  const lawAt = lawReader(family, arrangement);
  const figure = (law: Distribution): number => {
    if ("below" in quantity) return law.cdf(quantity.below);
    return "above" in quantity ? law.survival(quantity.above) : quantity.of(law);
  };
  return (eta, out) => {
    for (let i = 0; i < values.length; i++) values[i] = figure(lawAt(eta, i));
    arrangement.average(values, out);
  };
}
