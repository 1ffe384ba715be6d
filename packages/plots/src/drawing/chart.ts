// The frames that figures share: two labelled numeric axes, or labelled rows along one.

import type * as Plot from "@observablehq/plot";
import { utcTicks } from "d3-time";
import { type Drawing, drawingOf, render } from "./svg.js";
import { shortened, tickLabel, widest } from "./text.js";

export interface Axis extends Plot.ScaleOptions {
  readonly label: string;
}

interface Chart {
  readonly width: number;
  readonly height?: number;
  readonly x: Axis;
  readonly y: Axis;
  readonly marks: Plot.Markish[];
}

const MARGIN_RIGHT = 24;
/** Beside the tick labels: the axis label, and the ticks. */
const LABEL_ROOM = 34;

function numeric({ label, ...own }: Axis, length: number, spacing: number): Plot.ScaleOptions {
  return {
    type: "linear",
    label: shortened(label, length),
    labelAnchor: "center",
    labelArrow: false,
    ticks: Math.max(3, Math.round(length / spacing)),
    tickFormat: tickLabel,
    ...own,
  };
}

/** No more ticks than there are whole numbers in the span, so that none falls between two. */
export function countAxis(label: string, span: number, width: number): Axis {
  return { label, ticks: Math.max(1, Math.min(Math.floor(span) + 1, Math.round(width / 60))) };
}

const DAY = 86_400_000;

/** For days since 1970-01-01, with ticks at the starts of years, months or days. */
export function dateAxis(label: string, range: readonly number[], width: number): Axis {
  const dates = utcTicks(
    new Date(range[0] * DAY),
    new Date(range[1] * DAY),
    Math.max(2, width / 160),
  );
  const texts = dates.map((date) => date.toISOString());
  const every = (ending: string): boolean =>
    texts.every((text) => text.endsWith(`${ending}T00:00:00.000Z`));
  const length = every("-01-01") ? 4 : every("-01") ? 7 : every("") ? 10 : 16;
  return {
    label,
    ticks: dates.map((date) => date.getTime() / DAY),
    tickFormat: (_: number, k: number) => texts[k].slice(0, length),
  };
}

export function chart({ width, height = width > 500 ? 340 : 260, x, y, marks }: Chart): Drawing {
  const draw = (marginLeft: number): Element =>
    render({
      width,
      height,
      marginLeft,
      marginRight: MARGIN_RIGHT,
      marginTop: 14,
      marginBottom: 44,
      x: numeric(x, width - marginLeft - MARGIN_RIGHT, 85),
      y: numeric({ grid: true, nice: true, ...y }, height - 20, 55),
      color: { type: "identity" },
      marks,
    });
  // The ticks are known only once drawn.
  const usual = 64;
  const first = draw(usual);
  const ticks = first.querySelectorAll('[aria-label="y-axis tick label"] text');
  const needed = LABEL_ROOM + widest(Array.from(ticks, (tick) => tick.textContent ?? ""));
  return drawingOf(needed > usual ? draw(needed) : first);
}

interface RowChart {
  readonly width: number;
  /** Row k lies at y = k, and spans half a unit to each side. */
  readonly labels: readonly string[];
  readonly rowHeight: number;
  readonly x: Axis;
  /** Whether a line leads from each label. */
  readonly guides?: boolean;
  readonly marks: Plot.Markish[];
}

/** A longer list has its axis above it as well. */
const LONG_LIST = 400;

export function rowChart({ width, labels, rowHeight, x, guides, marks }: RowChart): Drawing {
  const shown = labels.map((label) => shortened(label, 0.4 * width));
  const length = rowHeight * Math.max(1, labels.length);
  const [marginLeft, marginTop] = [20 + widest(shown), length > LONG_LIST ? 44 : 8];
  const svg = render({
    width,
    height: marginTop + length + 44,
    marginLeft,
    marginRight: MARGIN_RIGHT,
    marginTop,
    marginBottom: 44,
    x: {
      ...numeric({ grid: true, nice: true, ...x }, width - marginLeft - MARGIN_RIGHT, 85),
      axis: length > LONG_LIST ? "both" : "bottom",
    },
    y: {
      type: "linear",
      domain: [labels.length - 0.5, -0.5],
      ticks: [...labels.keys()],
      tickFormat: (row: number) => shown[row],
      tickSize: 0,
      tickPadding: 8,
      label: null,
      grid: guides,
    },
    color: { type: "identity" },
    marks,
  });
  return drawingOf(svg);
}
