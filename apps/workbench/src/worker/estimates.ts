// The figures of one grouping of an MRP result.
import { estimateTables, type MrpResult } from "@partialpool/mrp";
import { type AreaMap, areaMap, choropleth, intervalPlot } from "@partialpool/plots";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { MapChoice } from "../analysis.js";
import { messageOf } from "./problems.js";

export interface EstimateView {
  /** Its place among the tables of the overview. */
  readonly table: number;
  /** For shares: the category to draw. */
  readonly category?: string;
  readonly map?: MapChoice;
  readonly widths: { readonly map: number; readonly intervals: number };
}

export interface EstimateFigures {
  readonly map?: string;
  /** Why there is no map, or what it lacks. */
  readonly mapNote?: string;
  readonly intervals: string;
  readonly plotted: number;
  readonly subgroups: number;
}

/** A longer plot would be unreadable. */
const MOST_PLOTTED = 100;

export async function mapOf(choice: MapChoice): Promise<AreaMap> {
  if (typeof choice === "string") return areaMap(choice);
  let geoJson: { features: [] };
  try {
    geoJson = JSON.parse(await choice.text()) ?? {};
  } catch (error) {
    throw new InputError(`${choice.name} is not valid GeoJSON: ${messageOf(error)}.`);
  }
  return areaMap(geoJson);
}

const covers = (map: AreaMap, labels: readonly string[]): boolean =>
  labels.filter((label) => map.locate(label) >= 0).length > labels.length / 2;

/** The labels of each grouping by a single column. */
function groupingsOf(result: MrpResult): string[][] {
  const tables = estimateTables(result);
  return tables.flatMap(({ estimates, columns }) => {
    const own = columns.filter((name) => name !== tables[0].columns[0]);
    return own.length === 1 ? [[...new Set(estimates.map(({ by }) => by[own[0]]))]] : [];
  });
}

/** Whether it has the areas of some grouping. */
export async function usableMap(result: MrpResult, choice: MapChoice): Promise<boolean> {
  const map = await mapOf(choice);
  return groupingsOf(result).some((labels) => covers(map, labels));
}

/** The states' codes and names, and their map if a grouping is plainly of states. Mere numbers may be anything. */
export async function mapChoices(
  result: MrpResult,
): Promise<{ states: string[][]; likely?: string }> {
  const states = await areaMap("us-states");
  const likely = groupingsOf(result).some(
    (labels) => labels.length >= 5 && !labels.some(Number) && covers(states, labels),
  );
  return {
    states: states.areas.map(({ labels }) => [...labels]),
    likely: likely ? "us-states" : undefined,
  };
}

async function drawMap(
  rows: readonly { label: string; estimate: number }[],
  choice: MapChoice,
  options: { axis: string; width: number },
): Promise<Pick<EstimateFigures, "map" | "mapNote">> {
  const map = await mapOf(choice);
  const labels = rows.map(({ label }) => label);
  if (!covers(map, labels))
    return {
      mapNote: `This map names its areas as in ${listLabels(map.areas[0].labels, 3)}, and the estimates as in ${listLabels(labels, 2)}.`,
    };
  const absent = labels.filter((label) => map.locate(label) < 0);
  return {
    map: choropleth(rows, map, options),
    mapNote:
      absent.length > 0 ? `The map has no single area named ${listLabels(absent)}.` : undefined,
  };
}

export async function estimateFigures(
  result: MrpResult,
  view: EstimateView,
): Promise<EstimateFigures> {
  const { category, map, widths } = view;
  const tables = estimateTables(result);
  const [categories] = tables[0].columns;
  const { estimates, columns } = tables[view.table];
  const split = columns.filter((name) => name !== categories);
  const rows = estimates
    .filter(({ by }) => category === undefined || by[categories] === category)
    .map((row) => ({ ...row, label: split.map((name) => row.by[name]).join(", ") }));
  const axis =
    category === undefined
      ? `${result.quantity} of ${result.fit.model.outcome.label}`
      : `share of ${category}`;
  const plotted = rows.toSorted((a, b) => b.population - a.population).slice(0, MOST_PLOTTED);
  const drawn =
    map &&
    (await drawMap(rows, map, { axis, width: widths.map }).catch((error) => ({
      mapNote: messageOf(error),
    })));
  return {
    ...drawn,
    intervals: intervalPlot(plotted, { axis, width: widths.intervals }),
    plotted: plotted.length,
    subgroups: rows.length,
  };
}
