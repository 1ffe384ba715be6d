import type { JSX } from "preact";
import type { Analysis, Role, Source } from "../../analysis.js";
import type { FileSummary } from "../../worker/inspect.js";
import { isExample, save, withRole } from "../sources.js";
import { type Choice, FilePicker, Select } from "../widgets/fields.js";
import { Icon, IconButton } from "../widgets/icon.js";

export interface Editing {
  readonly analysis: Analysis;
  edit(changes: Partial<Analysis>): void;
}

interface Props extends Editing {
  readonly summaries?: ReadonlyMap<string, FileSummary>;
  /** Whose the example's data are. */
  readonly credit?: string;
  onFiles(files: File[]): void;
}

const TABLE_ROLES: readonly Choice[] = [
  ["data", "Data"],
  ["population", "Population"],
  ["areas", "Areas"],
  ["unused", "Not used"],
];

function describe({ role }: Source, summary: FileSummary | undefined): string {
  if (role === "fit" || role === "map") return role === "fit" ? "A saved fit" : "A map";
  if (!summary) return "Reading…";
  if (summary.error) return "Cannot be read";
  const { rows, columns } = summary;
  return `${rows.toLocaleString("en")} rows, ${columns.length} columns`;
}

export function FilesCard({
  analysis: { sources },
  edit,
  summaries,
  credit,
  onFiles,
}: Props): JSX.Element {
  const idle =
    sources.some(({ role }) => role === "areas") &&
    !sources.some(({ role }) => role === "population");
  return (
    <section class="card" aria-labelledby="files-title">
      <header>
        <h2 id="files-title">Files</h2>
        <FilePicker class="link" onFiles={onFiles}>
          <Icon name="add" /> Add files
        </FilePicker>
      </header>
      <ul class="files">
        {sources.map((source) => {
          const { id, file, role } = source;
          const summary = summaries?.get(id);
          return (
            <li key={id}>
              <div class="file">
                <b title={file.name}>{file.name}</b>
                <span class={summary?.error ? "bad" : undefined}>{describe(source, summary)}</span>
              </div>
              {role !== "fit" && role !== "map" && (
                <Select
                  hidden
                  label={`Use of ${file.name}`}
                  value={role}
                  choices={TABLE_ROLES}
                  onChange={(own) => edit({ sources: withRole(sources, id, own as Role) })}
                />
              )}
              {isExample(source) && (
                <IconButton
                  icon="download"
                  label={`Download ${file.name}`}
                  onClick={() => save(file)}
                />
              )}
              <IconButton
                icon="close"
                label={`Remove ${file.name}`}
                onClick={() => edit({ sources: sources.filter((other) => other !== source) })}
              />
            </li>
          );
        })}
      </ul>
      {idle && <p class="hint">Areas are used only with a population table.</p>}
      {sources.some(isExample) && <p class="credit">{credit}</p>}
    </section>
  );
}
