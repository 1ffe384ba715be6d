import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { commandFor } from "../../code/command.js";
import type { Screen } from "../../code/screen.js";
import { typescriptFor } from "../../code/typescript.js";
import { Segments } from "../widgets/fields.js";

export function CodeCard(screen: Screen): JSX.Element {
  const [language, setLanguage] = useState("Command line");
  const [copied, setCopied] = useState<string>();
  const code = language === "TypeScript" ? typescriptFor(screen) : commandFor(screen);
  return (
    <section class="card" aria-labelledby="code-title">
      <header>
        <h2 id="code-title">Reproduce this screen</h2>
        <div class="tools">
          <Segments
            label="Language"
            value={language}
            choices={["Command line", "TypeScript"]}
            onChange={setLanguage}
          />
          {/* A page that is served from another machine without TLS has no clipboard. */}
          {navigator.clipboard && (
            <button
              type="button"
              class="button"
              onClick={() => navigator.clipboard.writeText(code).then(() => setCopied(code))}
            >
              {copied === code ? "Copied" : "Copy"}
            </button>
          )}
        </div>
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard. */}
      <pre tabIndex={0}>
        <code>{code}</code>
      </pre>
    </section>
  );
}
