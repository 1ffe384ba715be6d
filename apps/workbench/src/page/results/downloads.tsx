import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { MapChoice } from "../../analysis.js";
import type { Download } from "../../worker/downloads.js";
import { save } from "../sources.js";
import type { Result } from "../use-fit.js";
import { Icon } from "../widgets/icon.js";
import { Notices } from "../widgets/notices.js";

export function Downloads({
  result,
  map,
}: {
  readonly result: Result;
  readonly map?: MapChoice;
}): JSX.Element {
  const [{ busy, error }, setState] = useState<{ busy?: Download; error?: string }>({});
  async function download(what: Download): Promise<void> {
    setState({ busy: what });
    try {
      save(await result.session.ask((api) => api.download(what, map)));
      setState({});
    } catch (failure) {
      setState({ error: (failure as Error).message });
    }
  }
  const button = (what: Download, text: string, title: string): JSX.Element => (
    <button
      type="button"
      class="button"
      title={title}
      aria-busy={busy === what}
      onClick={() => download(what)}
    >
      <Icon name="download" /> {text}
    </button>
  );
  return (
    <>
      <fieldset class="downloads" aria-label="Downloads">
        {button("estimates", "Estimates", "A CSV file")}
        {button("report", "Report", "An HTML file that opens offline")}
        {button("fit", "Fit", "A saved fit, without the rows of your data")}
        {result.overview.hasRows &&
          button("fit-with-rows", "Fit with rows", "A saved fit that holds your data")}
      </fieldset>
      <Notices kind="error" texts={[error]} />
    </>
  );
}
