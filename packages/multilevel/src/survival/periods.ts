// From one row for each episode to one for each period at risk, so that a binomial or Poisson
// regression is a hazard model (Browne et al. 2009, section 2; Rodríguez 2008, section 9.2).
import { InputError, Table, type TableLike } from "@partialpool/tables";
import { applyChanges, type ChangeOptions, readChanges } from "./changes.js";

export interface EpisodeOptions {
  /** The column that holds how long the episode was observed. */
  readonly duration: string;
  /** The column that is 1 or TRUE if it ended in the event, and 0 or FALSE if it was censored. */
  readonly event: string;
  /** Covariates that vary in time. A period in which one changes is cut there. */
  readonly changes?: ChangeOptions;
}

export interface PersonPeriodOptions extends EpisodeOptions {
  /** The length of one interval, in the units of `duration`. Default 1. */
  readonly interval?: number;
  /** How many intervals make a period. Default 1. */
  readonly merge?: number;
}

export interface PiecewiseOptions extends EpisodeOptions {
  /** Increasing times at which the baseline hazard may change. Periods are closed on the right. */
  readonly cuts: readonly number[];
}

export interface Periods {
  /** The episodes' columns, with the event only in an episode's last row, and `period`, `start` and `exposure`. */
  readonly table: Table;
  readonly warnings: readonly string[];
}

/** Time on the scale in which exposure is counted. */
interface Clock {
  /** In the units of `duration`. */
  readonly tick: number;
  /** The time at which a change takes hold, or an event is counted. */
  after(time: number): number;
  /** The time up to which a censored episode is known to have lasted. */
  before(time: number): number;
  /** Periods count from 1. */
  endOf(period: number): number;
}

const ADDED = ["period", "start", "exposure"];
const MAX_ROWS = 2 ** 25;
const EVENTS = new Map([
  ["1", 1],
  ["TRUE", 1],
  ["0", 0],
  ["FALSE", 0],
]);

function readEpisode(
  episodes: Table,
  { duration, event }: EpisodeOptions,
  time: number,
  row: number,
): number {
  const ended = EVENTS.get(String(episodes.cell(event, row)).toUpperCase());
  if (ended === undefined) {
    throw new InputError(
      `"${event}" is ${episodes.cell(event, row) ?? "missing"} in ${episodes.locate(row)}. It must be 1 for an event, or 0 for censoring.`,
    );
  }
  if (Number.isFinite(time) && (time > 0 || (time === 0 && !ended))) return ended;
  throw new InputError(
    `"${duration}" is ${Number.isNaN(time) ? "missing" : time} in ${episodes.locate(row)}. An episode needs a duration, and one above zero if it ends in the event.`,
  );
}

function expand(data: TableLike, options: EpisodeOptions, clock: Clock): Periods {
  const episodes = Table.from(data);
  const changes = options.changes && readChanges(episodes, options.changes);
  const taken = ADDED.find((name) => episodes.has(name) || changes?.covariates.includes(name));
  if (taken)
    throw new InputError(`The periods need the name "${taken}". Rename that column of the data.`);
  const [source, inForce, events, periods, starts, exposures]: number[][] = [
    [],
    [],
    [],
    [],
    [],
    [],
  ];
  let empty = 0;
  episodes.numbers(options.duration).forEach((time, row) => {
    const ended = readEpisode(episodes, options, time, row);
    const last = ended ? clock.after(time) : clock.before(time);
    const own = changes?.ofEpisode[row] ?? [];
    const times = own.map((change) => clock.after(changes?.times[change] ?? 0));
    empty += Number(last === 0);
    for (let now = 0, period = 1, next = 0; now < last; ) {
      while (times[next] <= now) next++;
      const end = Math.min(clock.endOf(period), times[next] ?? last, last);
      if (source.push(row) > MAX_ROWS) {
        throw new InputError(
          `By ${episodes.locate(row)} there are over ${MAX_ROWS} periods. Use a longer interval, or merge intervals.`,
        );
      }
      inForce.push(own[next - 1] ?? -1);
      events.push(end === last ? ended : 0);
      periods.push(period);
      starts.push(now * clock.tick);
      exposures.push(end - now);
      if (end === clock.endOf(period)) period++;
      now = end;
    }
  });
  const rows = episodes.take(source);
  const table = (changes ? applyChanges(rows, changes, inForce) : rows)
    .with(options.event, events)
    .with("period", periods)
    .with("start", starts)
    .with("exposure", exposures);
  const note = `${empty} of ${episodes.rows} episodes of ${episodes.name} were censored before any time at risk was complete, so they have no rows.`;
  return { table, warnings: empty > 0 ? [note] : [] };
}

/**
 * The person-period table of a discrete-time hazard model. `exposure` counts a row's intervals, so
 * with merged ones the outcome is `cbind(event, exposure - event)`. An episode censored inside an
 * interval counts up to that interval's start.
 */
export function personPeriods(data: TableLike, options: PersonPeriodOptions): Periods {
  const { interval = 1, merge = 1 } = options;
  if (!(interval > 0 && Number.isFinite(interval)))
    throw new InputError(`interval must be a number above zero, got ${interval}.`);
  if (!Number.isInteger(merge) || merge < 1)
    throw new InputError(`merge must be a whole number, 1 or more, got ${merge}.`);
  // 0.3 / 0.1 is not quite 3.
  const count = (time: number): number => Number((time / interval).toPrecision(12));
  return expand(data, options, {
    tick: interval,
    after: (time) => Math.ceil(count(time)),
    before: (time) => Math.floor(count(time)),
    endOf: (period) => period * merge,
  });
}

/** The table of a piecewise-exponential model: fit the event as Poisson, with `offset(log(exposure))`. */
export function piecewisePeriods(data: TableLike, options: PiecewiseOptions): Periods {
  const { cuts } = options;
  if (!cuts.every((cut, k) => cut > (cuts[k - 1] ?? 0)))
    throw new InputError(`The cuts must be above zero and increase, got ${cuts.join(", ")}.`);
  return expand(data, options, {
    tick: 1,
    after: (time) => time,
    before: (time) => time,
    endOf: (period) => cuts[period - 1] ?? Number.POSITIVE_INFINITY,
  });
}
