import { render } from "preact";
import "../views/tokens.css";
import "../views/views.css";
import "./controls.css";
import "./page.css";
import "./answer/answer.css";
import "../views/findings/findings.css";
import { App } from "./app";

render(<App />, document.getElementById("playground") as Element);
