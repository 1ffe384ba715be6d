// A worker's script. All reading, fitting and drawing happens here, so the page never waits for any.
import { copulaNames } from "@partialpool/copulas/catalogue";
import { familyIds } from "@partialpool/distributions/catalogue";
import type { MrpResult } from "@partialpool/mrp";
import type { Progress } from "@partialpool/regression";
import { expose } from "comlink";
import type { Analysis, Exploration, MapChoice } from "../analysis.js";
import { type Download, downloadOf } from "./downloads.js";
import { type EstimateView, estimateFigures, mapChoices, usableMap } from "./estimates.js";
import { example } from "./examples.js";
import { type Fitted, fitAnalysis } from "./fitting.js";
import { check, inspect } from "./inspect.js";
import { type Overview, overviewOf, smoothFigures } from "./overview.js";
import { distributionFigure, influenceFigure, quantities } from "./scenarios.js";

/** A worker fits once. To cancel is to end it, which leaves the last fit whole in its own worker. */
let fitted: Fitted;

const session = {
  catalogue: () => ({ families: familyIds, copulas: copulaNames() }),
  example,
  inspect,
  check,
  async fit(analysis: Analysis, onProgress: (progress: Progress) => void): Promise<Overview> {
    fitted = await fitAnalysis(analysis, onProgress);
    return overviewOf(fitted);
  },
  mapChoices: () => mapChoices(fitted.mrp as MrpResult),
  usableMap: (map: MapChoice) => usableMap(fitted.mrp as MrpResult, map),
  estimateFigures: (view: EstimateView) => estimateFigures(fitted.mrp as MrpResult, view),
  smoothFigures: (width: number) => smoothFigures(fitted, width),
  distributionFigure: (view: Exploration, width: number) =>
    distributionFigure(fitted.fit, view, width),
  quantities: (view: Exploration) => quantities(fitted.fit, view),
  influenceFigure: (view: Exploration, width: number) => influenceFigure(fitted.fit, view, width),
  download: (what: Download, map?: MapChoice) => downloadOf(fitted, what, map),
};

export type SessionApi = typeof session;

expose(session);
