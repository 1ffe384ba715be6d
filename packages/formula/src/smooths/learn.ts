// From a call and the training rows to frozen smooths.
import {
  type Basis,
  markovField,
  type NeighbourGraph,
  type Range,
  tensorProduct,
} from "@partialpool/splines-and-penalties";
import { InputError, type Table } from "@partialpool/tables";
import { checkSize } from "../limits.js";
import { type Call, type Expression, formatExpression, labelOf } from "../syntax/expression.js";
import { evaluate, evaluateLabels, evaluateNumbers, freeze } from "../values/evaluate.js";
import { frequenciesOf, total } from "../values/frequencies.js";
import { checkNotMistypedNumbers } from "../values/labels.js";
import { startAdapting } from "./adaptive.js";
import { checkBasis, numericBasis } from "./bases.js";
import { type Form, type Moments, momentsOf, singleForm, tensorForm } from "./form.js";
import { fromColumns } from "./matrices.js";
import { islandWarnings } from "./neighbours.js";
import { penaltiesOf, spreadsOf } from "./penalties.js";
import { distinctPoints, type Multiplier, type SmoothCovariate } from "./points.js";
import { type MarginSettings, readSettings } from "./settings.js";
import type { SmoothTerm } from "./term.js";

/** What a formula cannot hold, looked up by the labels of a basis's covariates. */
export interface Supplies {
  graph?(column: string): NeighbourGraph | undefined;
  knots?(columns: readonly string[]): readonly (readonly number[])[] | undefined;
}

/** The forms are dense: they cost the cube of this. */
const MAX_SIZE = 5000;

function numericCovariate(node: Expression, table: Table, bins?: number): SmoothCovariate {
  checkNotMistypedNumbers(node, table);
  const expression = freeze(node, table);
  if (node.type === "column" && table.column(node.name).kind === "text") {
    throw new RangeError(
      `${node.name} is text. For a curve in each of its levels write s(x, by = ${node.name}), and for an effect of each (1 | ${node.name}).`,
    );
  }
  const x = evaluateNumbers(expression, table);
  let [lower, upper] = [x[0], x[0]];
  for (let i = 1; i < x.length; i++) {
    if (x[i] < lower) lower = x[i];
    if (x[i] > upper) upper = x[i];
  }
  return { expression, range: [lower, upper], ...(bins && lower < upper && { bins }) };
}

function graphOf(settings: MarginSettings, supplies: Supplies): NeighbourGraph {
  const { covariates, k, m, range, knots, smoothness } = settings;
  if (covariates.length > 1 || (k ?? m ?? range ?? knots ?? smoothness) !== undefined)
    throw new RangeError("A Markov field takes one column of regions, and no size or knots.");
  const graph = supplies.graph?.(labelOf(covariates[0]));
  if (graph) return graph;
  throw new RangeError(
    "A Markov field needs to know which regions are neighbours. Pass terms: [mrf({ neighbours })], or --neighbours on the command line.",
  );
}

interface Variant {
  readonly suffix: string;
  readonly by?: Multiplier;
  /** The root mean square of a numeric multiplier. */
  readonly size: number;
}

/** One smooth, or one for each level of a factor. As in mgcv, only a varying number frees the level. */
function variantsOf(
  node: Expression | undefined,
  table: Table,
): { variants: Variant[]; centred: boolean } {
  if (!node) return { variants: [{ suffix: "", size: 1 }], centred: true };
  checkNotMistypedNumbers(node, table);
  const expression = freeze(node, table);
  const value = evaluate(expression, table);
  const suffix = `:${labelOf(node)}`;
  if (value.kind === "text") {
    const { levels } = value;
    checkSize(`A curve for each ${labelOf(node)}`, { scales: levels.length });
    const variants = levels.map((level) => ({
      suffix: suffix + level,
      by: { expression, level, levels },
      size: 1,
    }));
    return { variants, centred: true };
  }
  const z = evaluateNumbers(expression, table);
  const frequencies = frequenciesOf(table);
  const size = Math.sqrt(total(z, frequencies, (x) => x * x) / total(z, frequencies, () => 1));
  if (size === 0) throw new RangeError(`${labelOf(node)} is 0 in every row. Remove the term.`);
  return { variants: [{ suffix, by: { expression }, size }], centred: z.every((x) => x === z[0]) };
}

function unpenalised({ unpooled, penalised }: Form, moments: Moments): Form {
  const standardised = penalised.map((column) => {
    const [size] = spreadsOf({ unpooled: [], penalised: [column] }, moments);
    return column.map((value) => value / (size || 1));
  });
  return { unpooled: [...unpooled, ...standardised], penalised: [] };
}

function learn(call: Call, table: Table, supplies: Supplies): SmoothTerm[] {
  const settings = readSettings(call);
  const subjects = settings.margins.map(({ covariates }) => covariates.map(labelOf));
  const label = `${call.name}(${subjects.flat().join(",")})`;
  const warnings: string[] = [];
  const warn = (message: string): number => warnings.push(`In ${label}: ${message}`);

  const graphs = settings.margins.map((margin) => {
    if (margin.bs === "mrf") return graphOf(margin, supplies);
    checkBasis(margin);
    return undefined;
  });
  const covariates = settings.margins.map((margin, k) =>
    margin.covariates.map((node): SmoothCovariate => {
      const regions = graphs[k]?.regions;
      return regions
        ? { expression: freeze(node, table), regions }
        : numericCovariate(node, table, settings.bins);
    }),
  );
  const distinct = distinctPoints(covariates.flat(), table);
  const remaining = [...distinct.points];
  const margins = settings.margins.map((margin, k): { basis: Basis; extent?: Range } => {
    const points = remaining.splice(0, margin.covariates.length) as Float64Array[];
    const [graph, first] = [graphs[k], covariates[k][0]];
    if (graph) {
      islandWarnings(graph, evaluateLabels(first.expression, table).levels).forEach(warn);
      return { basis: markovField(graph) };
    }
    const extent = (first as { range: Range }).range;
    const knots = margin.knots ?? (margin.bs === "gp" ? supplies.knots?.(subjects[k]) : undefined);
    const basis = numericBasis({ ...margin, knots }, points, extent, warn);
    return { basis, ...(points.length === 1 && { extent }) };
  });

  const isTensor = margins.length > 1;
  const basis = isTensor ? tensorProduct(margins.map((margin) => margin.basis)) : margins[0].basis;
  if (basis.size > MAX_SIZE)
    throw new RangeError(
      `The basis has ${basis.size} functions, and at most ${MAX_SIZE} are allowed.`,
    );
  const { variants, centred } = variantsOf(settings.by, table);
  const moments = momentsOf(basis, distinct, frequenciesOf(table));
  const whole = isTensor
    ? tensorForm(margins, moments, centred)
    : singleForm(basis, settings.margins[0].bs, moments, centred);
  const form = settings.penalised ? whole : unpenalised(whole, moments);
  const spreads = spreadsOf(form, moments);
  const map = fromColumns(basis.size, [...form.unpooled, ...form.penalised]);
  const directions = subjects.filter(
    (_, k) => margins[k].basis.unpenalised < margins[k].basis.size,
  );

  return variants.map(({ suffix, by, size }, k) => {
    const name = label + suffix;
    const term: SmoothTerm = {
      kind: call.name,
      label: name,
      coefficients: Array.from({ length: map.columns }, (_, j) => `${name}.${j + 1}`),
      tileSize: map.columns,
      penalties: penaltiesOf(
        form,
        isTensor ? directions.map((subject) => `${name}[${subject.join(",")}]`) : [name],
        spreads.map((spread) => spread * size),
      ),
      warnings: k === 0 ? warnings : [],
      covariates: covariates.flat(),
      ...(by && { by }),
      basis,
      map,
      unpooled: form.unpooled.length,
    };
    return settings.adaptive ? startAdapting(term, settings.adaptive) : term;
  });
}

export function learnSmooths(call: Call, table: Table, supplies: Supplies): SmoothTerm[] {
  try {
    return learn(call, table, supplies);
  } catch (error) {
    const prefix = `In ${formatExpression(call)}: `;
    const isBadInput = error instanceof RangeError || error instanceof InputError;
    if (!isBadInput || error.message.startsWith(prefix)) throw error;
    throw new InputError(prefix + error.message.replace(/\bsize(?= must)/, "k"), { cause: error });
  }
}
