import { Metric, type MetricKind } from "../adaptation/metric.js";
import { sliceStep } from "../kernels/slice.js";
import { Cursor, type Sampler } from "./chain.js";

export interface SliceOptions {
  /** Default "diagonal", which slices along the coordinates. "dense" learns uncorrelated directions. */
  readonly metric?: MetricKind;
}

/** The mean width of a slice of a standard normal is about 3. */
const WIDTH = 3;

/** Slice sampling along each direction in turn (Neal 2003). It needs no gradient, and allows bounds. */
export function slice({ metric: kind = "diagonal" }: SliceOptions = {}): Sampler {
  return {
    usesGradient: false,
    start(target, position, { warmup }) {
      const size = position.length;
      const cursor = new Cursor(target, position, warmup);
      const metric = new Metric(kind, size, {
        warmup,
        skipped: 10,
        firstWindow: 20,
        priorSteps: size,
      });
      return {
        step(random, options) {
          cursor.begin(options);
          const move = cursor.position.map((_, axis) => {
            const { position: origin, logDensity: atOrigin } = cursor;
            let latest = atOrigin;
            const along = (distance: number): number => {
              latest =
                distance === 0
                  ? atOrigin
                  : cursor.evaluate(metric.displaceAlong(origin, axis, distance));
              return latest;
            };
            const distance = sliceStep(random, along, 0, { width: WIDTH });
            cursor.position = metric.displaceAlong(origin, axis, distance);
            // A slice step ends at the point that it tried last, or stays.
            cursor.logDensity = distance === 0 ? atOrigin : latest;
            return distance;
          });
          metric.observe(move);
          return cursor.report({ acceptance: 1, stepSize: WIDTH });
        },
      };
    },
  };
}
