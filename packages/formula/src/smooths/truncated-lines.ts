// spline(): a line plus penalised kinks (x − κ)₊, as in Goplerud (2024, A.8 and A.9). The columns are
// neither centred nor scaled, so that priors mean what they do in the paper.
import { tabulate } from "@partialpool/linalg";
import { type BSplineBasis, bSpline } from "@partialpool/splines-and-penalties";
import type { Table } from "@partialpool/tables";
import { codeNumbers, crossCodes, pick } from "@partialpool/tables/internal";
import { checkSize } from "../limits.js";
import { callError } from "../syntax/arguments.js";
import { type Call, columnsOf, type Expression, labelOf } from "../syntax/expression.js";
import type { DesignBlock, Term, TermKind } from "../term.js";
import { evaluateLabels, evaluateNumbers, freeze } from "../values/evaluate.js";
import { frequenciesOf } from "../values/frequencies.js";
import { checkNotMistypedNumbers } from "../values/labels.js";
import { momentsOf } from "./form.js";
import { columnList } from "./matrices.js";
import { spreadsOf } from "./penalties.js";
import { distinctPoints } from "./points.js";
import { covariatesOf, dataArguments, Options } from "./settings.js";
import { evaluateSmooth, isSmoothTerm, type SmoothTerm } from "./term.js";

/** Each group's own kinks, in a tile of its own. All share one variance. */
interface GroupCurves extends Term {
  readonly covariate: Expression;
  readonly knots: readonly number[];
  readonly grouping: Expression;
  readonly levels: readonly string[];
}

const MOST_KNOTS = 35;

/** Hat functions on the same knots span the same space with two values a row, and continue in straight lines. */
function hatBasis(call: Call, x: Float64Array): BSplineBasis {
  const options = new Options(call);
  const { count } = codeNumbers(x);
  const knots = options.numbers("knots");
  const kinks =
    options.whole("k", 1, 2000) ?? knots?.length ?? Math.min(Math.floor(count / 4), MOST_KNOTS);
  if (count < 3 || kinks < 1) {
    throw callError(
      call,
      `the covariate has ${count} distinct value(s), too few for a spline; use a linear term or a factor`,
    );
  }
  try {
    return bSpline(x, { degree: 1, size: kinks + 2, knots });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw callError(call, error.message.replace(/\.$/, ""));
  }
}

function learn(call: Call, table: Table): (SmoothTerm | GroupCurves)[] {
  const [node, extra] = covariatesOf(call);
  if (extra) throw callError(call, "give one covariate");
  checkNotMistypedNumbers(node, table);
  const expression = freeze(node, table);
  const basis = hatBasis(call, evaluateNumbers(expression, table));
  const places = basis.knots.slice(1, -1);
  const knots = places.slice(1, -1);
  const map = tabulate(places.length, knots.length + 1, (i, j) =>
    j === 0 ? places[i] : Math.max(0, places[i] - knots[j - 1]),
  );
  const covariates = [{ expression, range: basis.range }];
  const [spread] = spreadsOf(
    { unpooled: [], penalised: columnList(map).slice(1) },
    momentsOf(basis, distinctPoints(covariates, table), frequenciesOf(table)),
  );
  const label = `spline(${labelOf(node)})`;
  const curve: SmoothTerm = {
    kind: "spline",
    label,
    coefficients: Array.from({ length: map.columns }, (_, j) => `${label}.${j + 1}`),
    tileSize: map.columns,
    penalties: [{ kind: "ridge", name: label, spread, coefficients: knots.map((_, j) => j + 1) }],
    covariates,
    basis,
    map,
    unpooled: 1,
  };
  const by = new Options(call).node("by");
  if (!by) return [curve];

  const grouping = freeze(by, table);
  const { levels } = evaluateLabels(grouping, table);
  const name = `${label}:${labelOf(by)}`;
  checkSize(name, { coefficients: levels.length * knots.length });
  const coefficients = levels.flatMap((level) => knots.map((_, j) => `${name}[${level}].${j + 1}`));
  const deviations: GroupCurves = {
    kind: "spline",
    label: name,
    coefficients,
    tileSize: knots.length,
    penalties: [{ kind: "ridge", name, spread, coefficients: [...coefficients.keys()] }],
    covariate: expression,
    knots,
    grouping,
    levels,
  };
  return [curve, deviations];
}

function evaluateGroupCurves(term: GroupCurves, table: Table): DesignBlock {
  const { knots } = term;
  const x = evaluateNumbers(term.covariate, table);
  const { codes, levels } = evaluateLabels(term.grouping, table);
  const known = new Set(term.levels);
  const unseen = levels.filter((level) => !known.has(level));
  const tileOf = new Map([...term.levels, ...unseen].map((level, tile) => [level, tile]));
  const distinct = crossCodes([{ codes, count: levels.length }, codeNumbers(x)], table.rows);
  const at = pick(x, distinct.firstRow);
  return {
    width: knots.length,
    start: distinct.firstRow.map((row) => Number(tileOf.get(levels[codes[row]])) * knots.length),
    values: tabulate(knots.length, at.length, (j, d) => Math.max(0, at[d] - knots[j])).data,
    index: distinct.codes,
    newTiles: unseen.map((label) => ({ label, penalties: [0] })),
  };
}

export const TRUNCATED_LINES: TermKind<SmoothTerm | GroupCurves> = {
  id: "spline",
  columns: (call) => columnsOf(...dataArguments(call)),
  learn,
  evaluate: (term, table) =>
    isSmoothTerm(term) ? evaluateSmooth(term, table) : evaluateGroupCurves(term, table),
};
