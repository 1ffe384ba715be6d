// Sufficient conditions for a proper posterior under selection (Klein et al. 2021, theorems 1 to 3).
// They matter only where some coefficients have flat priors, and failing them proves nothing.
import { rowArrays } from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import { matrix, qr } from "@partialpool/linalg";
import { listLabels } from "@partialpool/tables/internal";
import type { Problem } from "../../algebra/problem.js";
import { coefficientsOf } from "../../model/model.js";
import { unpooledCoefficients } from "../../model/unpooled.js";
import type { Assignment } from "../assign.js";

/** The rank of one predictor's columns. */
function rankOf({ rows, pattern, model }: Problem, predictor: number): number {
  const [first, second] = [rows.first, rows.second].map(({ length }) =>
    rowArrays(length, rows.likelihood.rows),
  );
  second[pairIndex(predictor, predictor)].fill(-1);
  const { information } = rows.assemble(first, second);
  const own = model.blocks.filter((block) => block.predictor === predictor).flatMap(coefficientsOf);
  const norms = new Map(own.map((j) => [j, Math.sqrt(information[pattern.position(j, j)]) || 1]));
  const gram = matrix(own.length, own.length);
  own.forEach((j, column) => {
    for (let p = pattern.columnStart[j]; p < pattern.columnStart[j + 1]; p++) {
      const norm = norms.get(pattern.rowIndex[p]);
      if (norm)
        gram.data[pattern.rowIndex[p] - own[0] + column * own.length] =
          information[p] / (norm * (norms.get(j) as number));
    }
  });
  return qr(gram, { tolerance: 1e-12 }).rank;
}

export function proprietyWarnings(problem: Problem, priors: readonly Assignment[]): string[] {
  const { model, scales, count } = problem;
  const effects = (model.shrinkage?.selections ?? []).flatMap((selection) => selection.effects);
  /** The shape a of a scale's inverse gamma law. Other laws have no such condition. */
  const shapeOf = (s: number): number => {
    const selected = effects.find(({ scale }) => scale === s);
    if (selected) return selected.a - 0.5;
    const { prior } =
      priors.find(({ subject }) => subject.kind === "sd" && subject.scale === s) ?? {};
    return prior?.id === "inv_gamma_variance" ? Number(prior.options.shape) : Infinity;
  };
  return model.starts.flatMap((_, predictor) => {
    const blocks = model.blocks.filter((block) => block.predictor === predictor);
    const unpooled = blocks.flatMap(unpooledCoefficients);
    const flat = priors.some(
      ({ subject, prior }) =>
        subject.kind === "combination" &&
        !prior.likeNormal &&
        unpooled.includes(subject.coefficients[0]),
    );
    if (!flat) return [];
    const own = [...scales.entries()].filter(([, { block }]) => block.predictor === predictor);
    // κ_tot − t: the penalised directions that the columns leave undetermined.
    const undetermined = blocks.flatMap(coefficientsOf).length - rankOf(problem, predictor);
    const failing = own.filter(
      ([s, { coefficients, block }]) =>
        (coefficients.length || block.term.tileSize) + 2 * shapeOf(s) <= undetermined,
    );
    const selected = effects.filter(({ scale }) => scales[scale].block.predictor === predictor);
    if (failing.length === 0 && count > unpooled.length + selected.length) return [];
    const cause =
      failing.length > 0
        ? `the columns leave ${undetermined} directions open, too many for ${listLabels(failing.map(([, { names }]) => names[0]))}`
        : "there are too few rows";
    return `With flat priors, the posterior is not known to be proper: ${cause}. Give the flat coefficients a wide normal prior.`;
  });
}
