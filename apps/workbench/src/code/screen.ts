import type { Analysis, Exploration, Limits, MapChoice } from "../analysis.js";

/** All that the code must reproduce. */
export interface Screen {
  readonly analysis: Analysis;
  /** The map of the estimates, if one is drawn. */
  readonly map?: MapChoice;
  /** Set on the screen of scenarios. */
  readonly exploration?: Exploration & {
    readonly limits?: Limits;
    /** The place of the response among several. */
    readonly part?: number;
  };
}
