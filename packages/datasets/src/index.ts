import {
  CATTLE_HERDS,
  CHILD_IMMUNISATION,
  INFECTION_EPISODES,
  LONDON_EXAM,
  SCHOOL_POPULATION,
  SCHOOL_SAMPLE,
  SLEEP_STUDY,
} from "./csv.generated.js";

export interface Dataset {
  /** Comma-separated text with a header, for `readCsv` in `@partialpool/tables`. */
  readonly csv: string;
  readonly credit: string;
  /** An SPDX expression. */
  readonly licence: string;
}

const SCHOOL_CREDIT =
  "California Department of Education, Academic Performance Index 2000; from Thomas Lumley's R package survey";
const SCHOOL_LICENCE = "GPL-2.0-only OR GPL-3.0-only";

/** 200 California schools, sampled by `type` so that elementary schools are under-represented. */
export const schoolSample: Dataset = {
  csv: SCHOOL_SAMPLE,
  credit: SCHOOL_CREDIT,
  licence: SCHOOL_LICENCE,
};

/** All 6,194 schools that `schoolSample` was drawn from, with the same columns. */
export const schoolPopulation: Dataset = {
  csv: SCHOOL_POPULATION,
  credit: SCHOOL_CREDIT,
  licence: SCHOOL_LICENCE,
};

/** Reaction times of 18 people over ten days of short sleep. */
export const sleepStudy: Dataset = {
  csv: SLEEP_STUDY,
  credit: "Belenky et al. (2003); from the R package lme4",
  licence: "GPL-2.0-or-later",
};

/** New cases of pleuropneumonia in 15 Ethiopian cattle herds over four periods. */
export const cattleHerds: Dataset = {
  csv: CATTLE_HERDS,
  credit: "Lesnoff et al. (2004); from the R package lme4",
  licence: "GPL-2.0-or-later",
};

/** Standardised exam and earlier reading scores of 4,059 pupils in 65 London schools. */
export const londonExam: Dataset = {
  csv: LONDON_EXAM,
  credit: "Goldstein, Rasbash et al. (1993); from the R package mlmRev",
  licence: "GPL-2.0-or-later",
};

/** Whether 2,159 Guatemalan children, of 1,595 mothers in 161 communities, were fully immunised. */
export const childImmunisation: Dataset = {
  csv: CHILD_IMMUNISATION,
  credit: "Rodríguez and Goldman; from the R package mlmRev",
  licence: "GPL-2.0-or-later",
};

/** 203 times to a serious infection, or to censoring, of 128 patients in a trial of interferon. */
export const infectionEpisodes: Dataset = {
  csv: INFECTION_EPISODES,
  credit: "Fleming and Harrington (1991); from the R package survival",
  licence: "LGPL-2.0-or-later",
};
