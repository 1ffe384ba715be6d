// Transformation models as families: P(Y ≤ y) = F(h(y) − μ), where h is a spline whose coefficients
// rise by positive gaps, so that the cdf is monotone whatever their formulas (Pya and Wood 2015).
//
// The knots are quantiles of the outcome. Every gap then rests on a fair share of the rows, and keeps
// clear of zero, where the gaps of a Bernstein polynomial often end and a log link cannot follow.
import { normalCdf, normalQuantile } from "@partialpool/numerics";
import { bSpline } from "@partialpool/splines-and-penalties";
import { isCount } from "../checks.js";
import type { Family, Response, ResponseProblem } from "../family.js";
import { chooseLink } from "../links.js";
import { cloglogLink, logitLink, type ProbabilityLink, probitLink } from "../probability-links.js";
import { type ScaleParameter, scaleFamily } from "../transformation/family.js";
import { anchorsOf, type Scale, sizeOf } from "../transformation/scale.js";

export interface TransformationFamilyOptions {
  /** F. Default probit. Under logit a count's tail is a power law, whose mean may be infinite. */
  readonly link?: "logit" | "probit" | "cloglog";
  /** How many knots to place at most, or the outcomes at which they lie. Beyond the outer two h is a line. Default 5. */
  readonly knots?: number | readonly number[];
  /** Of the spline. Default 2, and 1 for counts. */
  readonly degree?: number;
}

const MOST_KNOTS = 30;
const MOST_DEGREE = 12;
/** The outer knots are at most this many normal scores from the median, and leave so many rows beyond. */
const REACH = 2;
const TAIL_ROWS = 8;
const ROWS_A_KNOT = 20;
const LEAST_GAP = 0.05;

/** Distinct outcomes at equal steps of their normal scores. A count's last knot must have rows above it. */
function placeKnots(y: Float64Array, most: number, counts: boolean): number[] {
  const sorted = y.filter(Number.isFinite).sort();
  const n = sorted.length;
  const usable = counts ? sorted.subarray(0, sorted.indexOf(sorted[n - 1])) : sorted;
  const top = Math.min(REACH, -normalQuantile(Math.min(0.25, TAIL_ROWS / Math.max(n, 1))));
  const atLeast =
    counts && n > 0 ? normalQuantile((sorted.lastIndexOf(sorted[0]) + 0.5) / n) : -top;
  const bottom = Math.min(top, Math.max(-top, atLeast));
  const length = Math.min(most, Math.max(2, Math.floor(n / ROWS_A_KNOT)));
  const placed = Array.from({ length }, (_, k) => {
    const share = normalCdf(bottom + ((top - bottom) * k) / (length - 1));
    return usable[Math.min(usable.length - 1, Math.floor(share * n))];
  });
  const candidates = [placed, [usable[0], usable[usable.length - 1]]].map((own) => [
    ...new Set(own),
  ]);
  // Without two distinct outcomes any knots will do, since `check` then refuses them.
  return candidates.find((own) => own.length > 1 && (!counts || own.every(isCount))) ?? [0, 1];
}

function checkVaried({ columns: [y] }: Response): ResponseProblem | undefined {
  if (new Set(y).size > 2) return undefined;
  return {
    message:
      "has fewer than three distinct values, too few for a transformation. For two use the binomial family",
  };
}

function scaleOf(knots: readonly number[], degree: number, counts: boolean): Scale {
  const places = counts ? knots.map(Math.log1p) : knots;
  const range = [places[0], places[places.length - 1]] as const;
  const basis = bSpline(range, { degree, range, knots: places.slice(1, -1) });
  if (!counts) return { kind: "continuous", basis };
  return { kind: "count", basis, logged: true, largest: knots[knots.length - 1] };
}

/** The middle coefficient is held at zero, where it depends least on the gaps. `mu` has the intercept. */
function gapFamily(
  id: string,
  options: Family["options"],
  scale: Scale,
  link: ProbabilityLink,
): Family {
  const size = sizeOf(scale);
  const middle = Math.floor((size - 1) / 2);
  const gaps = Array.from(
    { length: size - 1 },
    (_, k): ScaleParameter => ({
      name: `gap${k + 1}`,
      positive: true,
      adds: Float64Array.from({ length: size }, (_, d) => Number(d > k) - Number(middle > k)),
    }),
  );
  const family = scaleFamily({
    id,
    options,
    scale,
    link,
    parameters: [{ name: "mu", adds: new Float64Array(size).fill(-1) }, ...gaps],
    start(y) {
      const cuts = anchorsOf(scale).map((anchor) => {
        const below = y.reduce(
          (total, value) => total + Number(value <= anchor + 1e-9 * Math.abs(anchor)),
          0,
        );
        return link.apply((below + 0.5) / (y.length + 1));
      });
      return [-cuts[middle], ...gaps.map((_, k) => Math.max(LEAST_GAP, cuts[k + 1] - cuts[k]))];
    },
  });
  return { ...family, check: (response) => family.check(response) ?? checkVaried(response) };
}

function checkOptions(
  { knots, degree }: Required<TransformationFamilyOptions>,
  counts: boolean,
): void {
  const isWhole = (value: number, least: number, most: number): boolean =>
    Number.isInteger(value) && value >= least && value <= most;
  if (!isWhole(degree, 1, MOST_DEGREE))
    throw new RangeError(`degree must be a whole number from 1 to ${MOST_DEGREE}, got ${degree}.`);
  const given: readonly number[] = Array.isArray(knots) ? knots : [];
  const rising = given.every(
    (knot, k) => Number.isFinite(knot) && !(knot <= given[k - 1]) && (!counts || isCount(knot)),
  );
  if (rising && isWhole(typeof knots === "number" ? knots : given.length, 2, MOST_KNOTS)) return;
  throw new RangeError(
    `knots must be a whole number from 2 to ${MOST_KNOTS}, or as many ${counts ? "counts" : "numbers"} in rising order, got ${JSON.stringify(knots)}.`,
  );
}

function splineFamily(
  id: string,
  options: Required<TransformationFamilyOptions>,
  counts: boolean,
): Family {
  checkOptions(options, counts);
  const { knots, degree } = options;
  const link = chooseLink(options.link, [logitLink, probitLink, cloglogLink]);
  const at = (places: readonly number[]): Family =>
    gapFamily(id, { ...options, knots: places }, scaleOf(places, degree, counts), link);
  if (typeof knots !== "number") return at(knots);
  return {
    ...at([0, 1]),
    options: { ...options },
    forResponse: ({ columns: [y] }) => at(placeKnots(y, knots, counts)),
  };
}

/**
 * A continuous outcome with no chosen law: P(Y ≤ y) = F(h(y) − μ), so a larger `mu` means larger
 * outcomes. `gap1`, `gap2`, … are the steps between the coefficients of the spline h.
 */
export function transformation({
  link = "probit",
  knots = 5,
  degree = 2,
}: TransformationFamilyOptions = {}): Family {
  return splineFamily("transformation", { link, knots, degree }, false);
}

/** The same for counts, with h a spline in log(y + 1) (Siegfried and Hothorn 2020). */
export function countTransformation({
  link = "probit",
  knots = 5,
  degree = 1,
}: TransformationFamilyOptions = {}): Family {
  return splineFamily("count-transformation", { link, knots, degree }, true);
}
