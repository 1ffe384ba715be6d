import { render } from "preact";
import { App } from "./page/app.js";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/results.css";

render(<App />, document.getElementById("app") as HTMLElement);
