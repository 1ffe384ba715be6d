// In a small sample the shapes nu and tau trade off against the location and scale along a curved
// ridge. The curvature at its top then says little of how far off the estimates may be.
import { isLinearTerm } from "@partialpool/formula";
import type { Problem } from "../../algebra/problem.js";
import { quantitiesOf } from "../../model/quantities.js";
import { type NormalData, normalPosterior } from "../../posterior/normal.js";

/** A standard error on the log scale below which the ridge is as good as straight. */
const WELL_KNOWN = 0.25;
/** The correlation from which two estimates lie on a ridge. */
const ENTANGLED = 0.8;

export function shapeWarnings({ model, family }: Problem, posterior: NormalData): string[] {
  const shapes = family.parameters.filter(
    ({ name, link }) => /(^|\.)(nu|tau)$/.test(name) && link.name === "log",
  );
  if (shapes.length === 0) return [];
  const intercepts = model.blocks.flatMap(({ term, first }) =>
    isLinearTerm(term) && term.intercept ? first : [],
  );
  const { data, rows } = normalPosterior(posterior).covariance(intercepts);
  const sd = (a: number): number => Math.sqrt(data[a * (rows + 1)]);
  return quantitiesOf(model, family).flatMap(({ name, role, coefficient = -1 }) => {
    const a = intercepts.indexOf(coefficient);
    if (
      role !== "constant" ||
      !shapes.some((shape) => shape.name === name) ||
      !(sd(a) > WELL_KNOWN)
    )
      return [];
    if (
      !intercepts.some(
        (_, b) => b !== a && Math.abs(data[a + b * rows]) > ENTANGLED * sd(a) * sd(b),
      )
    )
      return [];
    return `These rows barely tell ${name} from the family's other parameters. It, they and the intercept may be off by many standard errors, though the fitted distribution is not. Use the mcmc engine for their intervals, or a family with fewer parameters.`;
  });
}
