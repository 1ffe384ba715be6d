import type { Fit } from "@partialpool/regression";

/** Every draw, chain after chain. */
export function statesOf({ posterior }: Fit): Float64Array[] {
  return Array.from({ length: posterior.chains * posterior.iterations }, (_, s) =>
    posterior.state(s),
  );
}
