// What ties the responses of a joint family together, and its form for two of them.
import type { Association, Random, SmoothLink, Tail } from "@partialpool/distributions";
import { Dual, logit } from "@partialpool/numerics";
import type { CopulaFamily } from "../family.js";
import type { CopulaKernel } from "../kernel.js";
import { logLower, logUpper } from "../special/dual.js";

/**
 * Where one uniform variable lies, on the logit scale. A point has the same object at both ends,
 * and an interval may have infinite ones.
 */
export interface Cell {
  readonly from: Dual;
  readonly to: Dual;
}

export const isPoint = ({ from, to }: Cell): boolean => from === to;

export const isEverything = ({ from, to }: Cell): boolean =>
  from.value === -Infinity && to.value === Infinity;

export interface Dependence {
  readonly parameters: readonly { readonly name: string; readonly link: SmoothLink }[];
  /** These count the dependence's own parameters from 0. */
  readonly associations: readonly Association[];
  /** The log of the copula's density in the points, and of its probability in the intervals. */
  logMeasure(cells: readonly Cell[], parameters: readonly Dual[]): Dual;
  drawLogits(random: Random, parameters: readonly number[]): Float64Array;
}

export const IMPOSSIBLE: Dual = Dual.constant(-Infinity);
const ZERO = Dual.constant(0);

/** log(q − p) from the logits of p and q. As q (1 − p) (1 − odds ratio), it holds in both tails. */
export function logBetween(from: Dual, to: Dual): Dual {
  if (!(from.value < to.value)) return IMPOSSIBLE;
  if (from.value === -Infinity) return to.value === Infinity ? ZERO : logLower(to);
  if (to.value === Infinity) return logUpper(from);
  return logLower(to).add(logUpper(from)).add(from.sub(to).log1mExp());
}

/** log(eᵃ − eᵇ) */
function logDifference(a: Dual, b: Dual): Dual {
  if (b.value === -Infinity) return a;
  return b.value < a.value ? a.add(b.sub(a).log1mExp()) : IMPOSSIBLE;
}

/** The log probability of the quadrant at (x, y) that reaches into these two tails. */
export type LogQuadrant = (x: Dual, y: Dual, xTail: Tail, yTail: Tail) => Dual;

/** The tails from which an interval can be measured, the nearer one first. */
function tailsOf({ from, to }: Cell): readonly Tail[] {
  if (from.value === -Infinity) return ["lower"];
  if (to.value === Infinity) return ["upper"];
  return from.value + to.value < 0 ? ["lower", "upper"] : ["upper", "lower"];
}

/** A rectangle that keeps less than this share of its largest quadrant has lost four digits. */
const CANCELLED = Math.log(1e-4);

/** The rectangle as a signed sum of quadrants, from the corner in which that cancels least. */
export function logRectangle(first: Cell, second: Cell, logQuadrant: LogQuadrant): Dual {
  let best = IMPOSSIBLE;
  let least = Infinity;
  for (const xTail of tailsOf(first)) {
    for (const yTail of tailsOf(second)) {
      const [x, xInner] = xTail === "lower" ? [first.to, first.from] : [first.from, first.to];
      const [y, yInner] = yTail === "lower" ? [second.to, second.from] : [second.from, second.to];
      const at = (a: Dual, b: Dual): Dual =>
        (a === xInner && !Number.isFinite(a.value)) || (b === yInner && !Number.isFinite(b.value))
          ? IMPOSSIBLE
          : logQuadrant(a, b, xTail, yTail);
      const largest = at(x, y);
      if (!(largest.value < least)) continue;
      least = largest.value;
      best = logDifference(
        logDifference(largest, at(xInner, y)),
        logDifference(at(x, yInner), at(xInner, yInner)),
      );
      if (best.value - least > CANCELLED) return best;
    }
  }
  return best;
}

function logPair(kernel: CopulaKernel, u: Cell, v: Cell, theta: Dual): Dual {
  if (isPoint(u)) {
    return isPoint(v)
      ? kernel.logDensity(u.to, v.to, theta)
      : logBetween(kernel.logitH1(u.to, v.from, theta), kernel.logitH1(u.to, v.to, theta));
  }
  if (isPoint(v))
    return logBetween(kernel.logitH2(u.from, v.to, theta), kernel.logitH2(u.to, v.to, theta));
  return logRectangle(u, v, (x, y, xTail, yTail) => kernel.logCdf(x, y, theta, xTail, yTail));
}

/** A bivariate copula, whose parameter has a predictor. */
export function pairDependence({ parameter, kernel }: CopulaFamily): Dependence {
  return {
    parameters: [{ name: parameter.name, link: parameter.link }],
    associations:
      parameter.name === "tau" ? [] : [{ name: "tau", reads: [0], of: ([x]) => kernel.tau(x) }],
    logMeasure: (cells, parameters) => logPair(kernel, cells[0], cells[1], parameters[0]),
    drawLogits(random, [theta]) {
      const x = logit(random.uniform());
      return Float64Array.of(x, kernel.logitH1Inverse(x, logit(random.uniform()), theta));
    },
  };
}

/** Any number of independent variables. */
export function noDependence(size: number): Dependence {
  return {
    parameters: [],
    associations: [],
    logMeasure: (cells) =>
      cells.reduce(
        (total, cell) => (isPoint(cell) ? total : total.add(logBetween(cell.from, cell.to))),
        ZERO,
      ),
    drawLogits: (random) => Float64Array.from({ length: size }, () => logit(random.uniform())),
  };
}
