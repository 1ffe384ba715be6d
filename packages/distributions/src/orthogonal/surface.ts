// A costly smooth function of two variables, replaced by Chebyshev interpolants on tiles. A tile is
// made when it is first needed and halved until it is accurate, so nothing is ever extrapolated, and a
// value does not depend on what was asked before.

/** A value, its gradient, and the lower triangle of its Hessian. */
export interface Jet {
  readonly value: number;
  readonly gradient: readonly [number, number];
  readonly hessian: readonly [number, number, number];
}

export interface SurfaceOptions {
  /** The function along a line of constant y. NaN where it is undefined. */
  sample(xs: readonly number[], y: number): readonly number[];
  /** A tile is centred on this x. */
  readonly origin: number;
  /** The width of the tiles around this y, which are 1 high. */
  width(y: number): number;
  /** The error allowed in a tile of this width: in absolute terms, or relative to values above 1. */
  tolerance(width: number): number;
}

interface Tile {
  readonly centre: readonly number[];
  readonly radius: readonly number[];
  readonly depth: number;
  /** Those of Tᵢ(x) Tⱼ(y) at j × NODES + i, if they are accurate. */
  readonly coefficients?: Float64Array;
  /** Otherwise the axis along which it is halved, unless it is given up. */
  readonly axis?: number;
  readonly halves: Tile[];
}

const NODES = 14;
const DEEPEST = 16;
const ANGLES = Array.from({ length: NODES }, (_, k) => (Math.PI * (k + 0.5)) / NODES);

export const UNDEFINED: Jet = { value: Number.NaN, gradient: [NaN, NaN], hessian: [NaN, NaN, NaN] };

function chebyshevCoefficients(values: readonly number[]): number[] {
  return ANGLES.map(
    (_, degree) =>
      (values.reduce((total, value, k) => total + value * Math.cos(degree * ANGLES[k]), 0) *
        (degree === 0 ? 1 : 2)) /
      NODES,
  );
}

function makeTile(
  { sample, tolerance }: SurfaceOptions,
  centre: readonly number[],
  radius: readonly number[],
  depth: number,
): Tile {
  const tile = { centre, radius, depth, halves: [] };
  const [xs, ys] = centre.map((at, axis) => ANGLES.map((t) => at + radius[axis] * Math.cos(t)));
  const lines = ys.map((y) => sample(xs, y));
  const halved = (axis: number): Tile => (depth < DEEPEST ? { ...tile, axis } : tile);
  if (!lines.flat().some(Number.isFinite)) return tile;
  if (!lines.flat().every(Number.isFinite)) return halved(depth % 2);
  const alongX = lines.map(chebyshevCoefficients);
  const both = ANGLES.map((_, i) => chebyshevCoefficients(alongX.map((line) => line[i])));
  const largest = (values: readonly number[]): number => Math.max(...values.map(Math.abs));
  const errors = [both.slice(-2).flat(), both.flatMap((line) => line.slice(-2))].map(largest);
  if (largest(errors) > tolerance(2 * radius[0]) * Math.max(1, Math.abs(both[0][0])))
    return halved(Number(errors[1] > errors[0]));
  const coefficients = new Float64Array(NODES * NODES).map(
    (_, k) => both[k % NODES][Math.floor(k / NODES)],
  );
  return { ...tile, coefficients };
}

/** Writes T₀(t), T₁(t), …, then their first derivatives, then their second. */
function chebyshevBasis(t: number, out: Float64Array): void {
  out[0] = out[NODES + 1] = 1;
  out[1] = t;
  for (let order = 0; order < 3; order++)
    for (let k = order * NODES + 2; k < (order + 1) * NODES; k++)
      out[k] = 2 * t * out[k - 1] - out[k - 2] + (order > 0 ? 2 * order * out[k - 1 - NODES] : 0);
}

export function tiledSurface(options: SurfaceOptions): (x: number, y: number) => Jet {
  const rows = new Map<number, { width: number; tiles: Map<number, Tile> }>();
  const [u, v] = [new Float64Array(3 * NODES), new Float64Array(3 * NODES)];

  const tileAt = (x: number, y: number): Tile | undefined => {
    const middle = Math.round(y);
    const row = rows.get(middle) ?? {
      width: options.width(middle),
      tiles: new Map<number, Tile>(),
    };
    rows.set(middle, row);
    const column = Math.round((x - options.origin) / row.width);
    if (!Number.isFinite(column + middle)) return undefined;
    const centre = [options.origin + column * row.width, middle];
    let tile = row.tiles.get(column) ?? makeTile(options, centre, [row.width / 2, 0.5], 0);
    row.tiles.set(column, tile);
    while (tile.axis !== undefined) {
      const { axis, centre, radius, depth, halves }: Tile = tile;
      const [side, half] = [Number((axis === 0 ? x : y) > centre[axis]), radius[axis] / 2];
      halves[side] ??= makeTile(
        options,
        centre.with(axis, centre[axis] + (side ? half : -half)),
        radius.with(axis, half),
        depth + 1,
      );
      tile = halves[side];
    }
    return tile;
  };

  return (x, y) => {
    const tile = tileAt(x, y);
    if (!tile?.coefficients) return UNDEFINED;
    const { coefficients, centre } = tile;
    const [a, b] = tile.radius;
    chebyshevBasis((x - centre[0]) / a, u);
    chebyshevBasis((y - centre[1]) / b, v);
    let [value, dx, dy, dxx, dxy, dyy] = [0, 0, 0, 0, 0, 0];
    for (let j = 0; j < NODES; j++) {
      let [line, slope, bend] = [0, 0, 0];
      for (let i = 0; i < NODES; i++) {
        const coefficient = coefficients[j * NODES + i];
        line += coefficient * u[i];
        slope += coefficient * u[NODES + i];
        bend += coefficient * u[2 * NODES + i];
      }
      value += line * v[j];
      dx += slope * v[j];
      dxx += bend * v[j];
      dy += line * v[NODES + j];
      dxy += slope * v[NODES + j];
      dyy += line * v[2 * NODES + j];
    }
    return {
      value,
      gradient: [dx / a, dy / b],
      hessian: [dxx / (a * a), dxy / (a * b), dyy / (b * b)],
    };
  };
}
