// What a fit has learned, as plain data, and the states that it stands for.
import { Random } from "@partialpool/distributions";
import { addScaled, type DenseCholesky, type Matrix } from "@partialpool/linalg";
import { type Constraint, dampedFactor, project } from "@partialpool/numerics";
import { outcomeColumns } from "@partialpool/regression/internal";
import { completeRows, InputError, type Table } from "@partialpool/tables";
import { type Laws, rowLaws } from "../laws/rows.js";
import type { Sample } from "../likelihood/likelihood.js";
import { NewLevels } from "../model/columns.js";
import { frequenciesOf, observe } from "../model/observed.js";
import type { Specification } from "../model/specification.js";
import type { TransformationSummary } from "./contract.js";

export interface Estimates
  extends Pick<
    TransformationSummary,
    "engine" | "logLik" | "warnings" | "priors" | "optimiser" | "sampler" | "replicates"
  > {
  /** Of a state's entries: the coefficients, then any scales and anisotropies. */
  readonly names: readonly string[];
  /** The maximum, or the posterior mean. */
  readonly centre: Float64Array;
  readonly seed: number;
  readonly chains: number;
  readonly iterations: number;
  /** One draw after another, from chains or a bootstrap. */
  readonly states?: Float64Array;
  /** For `ml`. */
  readonly normal?: { readonly information: Matrix; readonly constraints: readonly Constraint[] };
}

export class Fitted {
  private readonly drawn: Float64Array[] = [];
  private factored?: DenseCholesky;

  constructor(
    readonly specification: Specification,
    readonly estimates: Estimates,
  ) {}

  get drawCount(): number {
    return this.estimates.chains * this.estimates.iterations;
  }

  /** The factor of the information. */
  get factor(): DenseCholesky {
    const { normal } = this.estimates;
    if (!normal)
      throw new InputError(
        'A fit by mcmc has draws and no information matrix. Use the method "draws".',
      );
    this.factored ??= dampedFactor(normal.information).factor;
    return this.factored;
  }

  /** One draw, or else the estimate. */
  state(draw?: number): Float64Array {
    const { centre, states, normal, seed } = this.estimates;
    if (draw === undefined) return centre;
    if (!(Number.isInteger(draw) && draw >= 0 && draw < this.drawCount))
      throw new InputError(
        `draw must be a whole number from 0 to ${this.drawCount - 1}, got ${draw}.`,
      );
    if (states) return states.subarray(draw * centre.length, (draw + 1) * centre.length);
    // The projection of a normal draw is the limiting law of an estimator under constraints (Self and Liang 1987).
    if (!this.drawn[draw]) {
      const noise = this.factor.solveBackward(
        new Random(seed, "draw", draw).normals(centre.slice()),
      );
      this.drawn[draw] = project(
        this.factor,
        addScaled(noise, 1, centre),
        centre,
        normal?.constraints ?? [],
      );
    }
    return this.drawn[draw];
  }

  /** At most so many draws, evenly spread. */
  someDraws(most: number): number[] {
    const length = Math.min(most, this.drawCount);
    return Array.from({ length }, (_, k) => Math.floor((k * this.drawCount) / length));
  }

  /** What predictions are averaged over: draws of a posterior, or the maximum alone. */
  predictiveDraws(most: number): (number | undefined)[] {
    return this.estimates.engine === "mcmc" ? this.someDraws(most) : [undefined];
  }

  newLevels(): NewLevels {
    return new NewLevels(this.estimates.names, this.estimates.seed);
  }

  /** For rows with no gaps. */
  laws(table: Table): (draw?: number) => Laws {
    const at = rowLaws(this.specification, table, this.newLevels());
    return (draw) => at(this.state(draw), draw);
  }
}

/** The rows that have every covariate and outcome, and their places in the table. */
export function sampleOf(
  { margins, columns }: Specification,
  whole: Table,
): Sample & { positions: Int32Array } {
  const { rows } = completeRows(whole, [
    ...margins.flatMap(({ outcome }) => outcomeColumns(outcome)),
    ...columns,
  ]);
  if (rows.length === 0)
    throw new InputError(`No row of ${whole.name} has all the model's columns.`);
  const table = rows.length === whole.rows ? whole : whole.take(rows);
  return {
    table,
    positions: rows,
    observed: margins.map(({ outcome, scale }) => observe(outcome, scale, table)),
    frequencies: frequenciesOf(margins[0].outcome, table),
  };
}
