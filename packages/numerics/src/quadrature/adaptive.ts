export interface IntegrateOptions {
  /** Default 1e-10. */
  readonly relativeTolerance?: number;
  /** Default 0. */
  readonly absoluteTolerance?: number;
  /** Default 1000. */
  readonly maxIntervals?: number;
  /** Points at which the integrand has a peak, kink or jump, which a rule could step over. */
  readonly breaks?: readonly number[];
}

export interface Integral {
  readonly value: number;
  /** An estimate of the absolute error, usually far above the true one. */
  readonly error: number;
  /** Whether the error is within a tolerance, or down to rounding. */
  readonly converged: boolean;
}

// The 15-point Kronrod rule from the centre outward, and the 7-point Gauss rule within it.
const NODES = [
  0, 0.20778495500789848, 0.4058451513773972, 0.5860872354676911, 0.7415311855993945,
  0.8648644233597691, 0.9491079123427585, 0.9914553711208126,
];
const KRONROD = [
  0.20948214108472782, 0.20443294007529889, 0.19035057806478542, 0.1690047266392679,
  0.14065325971552592, 0.10479001032225019, 0.06309209262997856, 0.022935322010529224,
];
const GAUSS = [
  0.4179591836734694, 0, 0.3818300505051189, 0, 0.27970539148927664, 0, 0.1294849661688697, 0,
];

type Integrand = (x: number) => number;

interface Panel {
  readonly f: Integrand;
  readonly from: number;
  readonly to: number;
  readonly value: number;
  readonly error: number;
}

function panel(f: Integrand, from: number, to: number): Panel {
  const half = (to - from) / 2;
  const centre = from + half;
  let kronrod = 0;
  let gauss = 0;
  for (let i = 0; i < NODES.length; i++) {
    const sum = i === 0 ? f(centre) : f(centre - half * NODES[i]) + f(centre + half * NODES[i]);
    kronrod += KRONROD[i] * sum;
    gauss += GAUSS[i] * sum;
  }
  return { f, from, to, value: half * kronrod, error: half * Math.abs(kronrod - gauss) };
}

/** A half-line is mapped to (0, 1] with infinity at 0, where doubles are dense. */
function firstPanel(f: Integrand, from: number, to: number): Panel {
  if (to === Infinity) return panel((t) => f(from + (1 - t) / t) / t / t, 0, 1);
  if (from === -Infinity) return panel((t) => f(to - (1 - t) / t) / t / t, 0, 1);
  return panel(f, from, to);
}

/**
 * ∫ f(x) dx by adaptive Gauss-Kronrod quadrature. Either limit may be infinite. The integrand is
 * sampled inside the range, so it may have an integrable pole at an end.
 */
export function integrate(
  f: Integrand,
  lower: number,
  upper: number,
  options: IntegrateOptions = {},
): Integral {
  if (Number.isNaN(lower) || Number.isNaN(upper))
    throw new RangeError(`lower and upper must be numbers, got ${lower} and ${upper}.`);
  if (lower === upper) return { value: 0, error: 0, converged: true };
  if (lower > upper) {
    const reversed = integrate(f, upper, lower, options);
    return { ...reversed, value: -reversed.value };
  }
  const { relativeTolerance = 1e-10, absoluteTolerance = 0, maxIntervals = 1000 } = options;
  const breaks = [...new Set(options.breaks)].filter((x) => x > lower && x < upper);
  if (breaks.length === 0 && lower === -Infinity && upper === Infinity) breaks.push(0);
  const edges = [lower, ...breaks.sort((a, b) => a - b), upper];
  const panels = edges.slice(1).map((to, i) => firstPanel(f, edges[i], to));
  for (;;) {
    let value = 0;
    let error = 0;
    let magnitude = 0;
    let worst = 0;
    for (let i = 0; i < panels.length; i++) {
      value += panels[i].value;
      error += panels[i].error;
      magnitude += Math.abs(panels[i].value);
      if (panels[i].error > panels[worst].error) worst = i;
    }
    if (!Number.isFinite(value)) return { value, error: Infinity, converged: false };
    const target = Math.max(absoluteTolerance, relativeTolerance * Math.abs(value));
    const converged = error <= Math.max(target, 2e-15 * magnitude);
    const { f: piece, from, to } = panels[worst];
    const middle = from + (to - from) / 2;
    const tooNarrow = to - from < 1e-13 * Math.abs(middle);
    if (converged || tooNarrow || panels.length >= maxIntervals) return { value, error, converged };
    panels[worst] = panel(piece, from, middle);
    panels.push(panel(piece, middle, to));
  }
}
