// The files that the command would write with --out, --report and --save.
import { estimateLines } from "@partialpool/common/estimates";
import { fitReport, mrpReport } from "@partialpool/plots";
import { writeCsv } from "@partialpool/tables";
import type { MapChoice } from "../analysis.js";
import { mapOf } from "./estimates.js";
import type { Fitted } from "./fitting.js";

export type Download = "estimates" | "report" | "fit" | "fit-with-rows";

export async function downloadOf(
  { fit, mrp }: Fitted,
  what: Download,
  map?: MapChoice,
): Promise<File> {
  if (what === "estimates")
    return mrp
      ? new File([...estimateLines([mrp])], "estimates.csv", { type: "text/csv" })
      : new File([writeCsv(fit.parameters)], "parameters.csv", { type: "text/csv" });
  if (what !== "report")
    return new File([fit.save({ rows: what === "fit-with-rows" })], "model.fit");
  const page = mrp ? mrpReport(mrp, { map: map ? await mapOf(map) : undefined }) : fitReport(fit);
  return new File([page], "report.html", { type: "text/html" });
}
