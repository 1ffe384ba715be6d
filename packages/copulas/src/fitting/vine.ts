import { Dual, sum } from "@partialpool/numerics";
import { type Columns, checkColumns } from "../checks.js";
import type { Copula } from "../copula.js";
import type { CopulaFamily } from "../family.js";
import { Vine, type VineOptions } from "../multivariate/vine.js";
import {
  checkOrder,
  checkStructure,
  climb,
  type EdgeVariables,
  edgeVariables,
} from "../multivariate/vine-trees.js";
import { logitsOf, pairData } from "./pair.js";
import { criteria, type Fitted } from "./search.js";
import { rankFamilies, type SelectOptions } from "./select.js";
import { chooseOrder } from "./vine-order.js";

export interface VineFitOptions extends SelectOptions, Pick<VineOptions, "structure"> {
  /** Default: a greedy order that puts the largest |τ| in the first tree. */
  readonly order?: readonly number[];
}

function edgeName({ variables: [first, second], given }: EdgeVariables): string {
  const condition = given.length > 0 ? ` given ${given.join(", ")}` : "";
  return `Columns ${first} and ${second}${condition}`;
}

/** Fits a vine tree by tree, and keeps the best of `families` on each edge. */
export function fitVine(
  families: readonly CopulaFamily[],
  columns: Columns,
  options: VineFitOptions,
): Fitted<Vine> {
  const rows = checkColumns(columns);
  const structure = checkStructure(options.structure);
  const order = checkOrder(options.order ?? chooseOrder(structure, columns), columns.length);
  const trees = order.slice(1).map((): Fitted<Copula>[] => []);
  const warnings: string[] = [];
  const margins = order.map((variable) => logitsOf(columns[variable]));
  climb(structure, margins, (tree, edge, x, y) => {
    const name = edgeName(edgeVariables(structure, order, tree, edge));
    const [best] = rankFamilies(families, pairData(x, y, name), options);
    trees[tree].push(best);
    warnings.push(...best.warnings.map((warning) => `${name}: ${warning}`));
    const { kernel } = best.copula.family;
    const parameter = Dual.constant(best.copula.parameter);
    const column = (h: "logitH1" | "logitH2"): Float64Array =>
      x.map((at, i) => kernel[h](Dual.constant(at), Dual.constant(y[i]), parameter).value);
    return { earlier: () => column("logitH2"), later: () => column("logitH1") };
  });
  const fits = trees.flat();
  const pairs = trees.map((tree) => tree.map(({ copula }) => copula));
  return {
    copula: new Vine({ structure, order, pairs }),
    ...criteria(sum(fits.map((fit) => fit.logLik)), sum(fits.map((fit) => fit.parameters)), rows),
    converged: fits.every((fit) => fit.converged),
    warnings,
  };
}
