// Whether two outlines in the plane touch. They need not share vertices: a corner of one may lie
// along a side of the other.

export type Segment = readonly [x0: number, y0: number, x1: number, y1: number];
export type Box = readonly [left: number, bottom: number, right: number, top: number];

export interface ContactRule {
  /** Gaps up to this wide count as closed. */
  readonly tolerance: number;
  /** Whether meeting in a single point is enough. */
  readonly corners: boolean;
}

/** Below this many pairs of segments, trying them all is quicker than halving again. */
const FEW_PAIRS = 64;

export function boxAround(segments: readonly Segment[]): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const segment of segments) {
    left = Math.min(left, segment[0], segment[2]);
    bottom = Math.min(bottom, segment[1], segment[3]);
    right = Math.max(right, segment[0], segment[2]);
    top = Math.max(top, segment[1], segment[3]);
  }
  return [left, bottom, right, top];
}

/** Whether the box with the segment as its diagonal comes within `gap` of `box`. */
export function nearBox(segment: Segment, box: Box, gap: number): boolean {
  return (
    Math.min(segment[0], segment[2]) <= box[2] + gap &&
    Math.max(segment[0], segment[2]) >= box[0] - gap &&
    Math.min(segment[1], segment[3]) <= box[3] + gap &&
    Math.max(segment[1], segment[3]) >= box[1] - gap
  );
}

function distanceTo([x0, y0, x1, y1]: Segment, x: number, y: number): number {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const along = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0;
  const t = Math.min(1, Math.max(0, along));
  return Math.hypot(x0 + t * dx - x, y0 + t * dy - y);
}

/** Whether the ends of `b` lie on opposite sides of the line through `a`. */
function straddles([x0, y0, x1, y1]: Segment, b: Segment): boolean {
  const side = (x: number, y: number): number => (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
  return side(b[0], b[1]) * side(b[2], b[3]) < 0;
}

function segmentsTouch(a: Segment, b: Segment, { tolerance, corners }: ContactRule): boolean {
  const endsOn = (own: Segment, other: Segment): number[][] =>
    [own.slice(0, 2), own.slice(2)].filter(([x, y]) => distanceTo(other, x, y) <= tolerance);
  const contacts = [...endsOn(a, b), ...endsOn(b, a)];
  // Outlines that cross enclose common ground.
  if (contacts.length === 0) return straddles(a, b) && straddles(b, a);
  const [x, y] = contacts[0];
  return (
    corners || contacts.some((point) => Math.hypot(point[0] - x, point[1] - y) > 2 * tolerance)
  );
}

/** Keeps only the segments near the other outline's box, and halves the longer list in turn. */
export function outlinesTouch(
  a: readonly Segment[],
  b: readonly Segment[],
  rule: ContactRule,
): boolean {
  const within = (segments: readonly Segment[], box: Box): Segment[] =>
    segments.filter((segment) => nearBox(segment, box, rule.tolerance));
  const first = within(a, boxAround(b));
  const second = within(b, boxAround(first));
  if (first.length * second.length <= FEW_PAIRS) {
    return first.some((own) => second.some((other) => segmentsTouch(own, other, rule)));
  }
  const [long, short] = first.length > second.length ? [first, second] : [second, first];
  const middle = long.length >> 1;
  return (
    outlinesTouch(short, long.slice(0, middle), rule) ||
    outlinesTouch(short, long.slice(middle), rule)
  );
}
