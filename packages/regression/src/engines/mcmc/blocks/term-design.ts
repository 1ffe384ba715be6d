import type { Term } from "@partialpool/formula";
import { type Matrix, matrix } from "@partialpool/linalg";
import { CrossProducts } from "../../../algebra/cross-products.js";
import { Predictors, rowsOf } from "../../../algebra/predictors.js";
import type { Unit } from "../../../model/hierarchy.js";

import type { Working } from "./level.js";

/** The products with a term's columns Z. All sum the rows by distinct value first (Lang et al. 2014). */
export class TermDesign {
  private readonly predictors: Predictors;
  private readonly crossProducts: CrossProducts;
  private readonly size: number;

  constructor(
    readonly term: Term,
    private readonly unit: Unit,
  ) {
    this.size = unit.coefficients.length;
    const rows = rowsOf([unit.loading]);
    const whole = {
      ...term,
      coefficients: term.coefficients.slice(0, this.size),
      tileSize: this.size,
      penalties: [],
    };
    this.predictors = new Predictors(rows);
    this.crossProducts = new CrossProducts(
      { size: this.size, blocks: [{ term: whole, first: 0, predictor: 0, prefix: "" }] },
      rows,
    );
  }

  /** Z b. The next call overwrites it. */
  times(coefficients: Float64Array): Float64Array {
    return this.predictors.at(coefficients)[0];
  }

  transposed(slopes: Float64Array): Float64Array {
    return this.predictors.transposed([slopes], new Float64Array(this.size));
  }

  /** −Zᵀ diag(curvatures) Z */
  information(curvatures: Float64Array): Matrix {
    return matrix(this.size, this.size, this.crossProducts.information([curvatures]));
  }

  /** For a basis of which a row has one function, before its map: Zᵀ slopes, and the diagonal of the information. */
  local({ slopes, curvatures }: Working): { pulls: Float64Array; weights: Float64Array } {
    const { index, start, values, map } = this.unit.loading;
    const [pulls, weights] = [0, 1].map(() => new Float64Array(map?.rows ?? this.size));
    for (let i = 0; i < index.length; i++) {
      const d = index[i];
      pulls[start[d]] += values[d] * slopes[i];
      weights[start[d]] -= values[d] * values[d] * curvatures[i];
    }
    return { pulls, weights };
  }
}
