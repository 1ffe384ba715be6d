import { matrix, toSparse } from "@partialpool/linalg";
import { bSplinePenalty, isPenalised } from "./bases/b-spline-penalty.js";
import { cubicPenalty } from "./bases/cubic.js";
import { cyclicPenalty } from "./bases/cyclic.js";
import { krigingPenalty } from "./bases/kriging.js";
import { markovFieldPenalty } from "./bases/markov-field.js";
import { alongMargin } from "./bases/tensor.js";
import { thinPlatePenalty } from "./bases/thin-plate.js";
import type { Basis, Penalty } from "./basis.js";
import { unknownKind } from "./evaluate.js";

/** The penalties of a basis, each to get a smoothing parameter of its own. They are not rescaled. */
export function penalties(basis: Basis): Penalty[] {
  switch (basis.kind) {
    case "b-spline":
      return isPenalised(basis) ? [bSplinePenalty(basis)] : [];
    case "cyclic":
      return [cyclicPenalty(basis)];
    case "cubic":
      return [cubicPenalty(basis)];
    case "thin-plate":
      return [thinPlatePenalty(basis)];
    case "kriging":
      return [krigingPenalty(basis)];
    case "markov-field":
      return [markovFieldPenalty(basis)];
    case "tensor":
      return basis.margins.flatMap((margin, index) =>
        penalties(margin).map((penalty) => alongMargin(basis, index, penalty)),
      );
    case "mapped":
      return basis.penalties.map(({ entries, rank }) => ({
        matrix: toSparse(matrix(basis.size, basis.size, Float64Array.from(entries))),
        rank,
      }));
    default:
      throw unknownKind(basis);
  }
}
