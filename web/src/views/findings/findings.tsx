// What a report holds beyond the verdict and the witness. Each part shows itself if its field is there.
import type { Frame, Report } from "../../generated/types";
import { Assignments } from "../assignments";
import { Bits } from "../bits";
import { Disclosure } from "../disclosure";
import { download } from "../download";
import type { Values } from "../model";
import { counted } from "../numbers";
import { Prose, sentence } from "../prose";
import { Sign } from "../verdict";
import { Counts } from "./count";
import { CutsView } from "./cuts";
import { Mends } from "./mends";
import { Pages } from "./pages";
import { PictureView, TruthTableView } from "./picture";
import type { Shown } from "./shown";
import { Input, Witnesses } from "./witnesses";

const MAX_SHOWN_OUTPUTS = 32;
const MAX_SHOWN_CHARACTERS = 4000;

function Range(props: Shown) {
  const { min, max, min_model, max_model, fixed_bits } = props.report;
  const end = (name: string, value?: string, model?: Values) =>
    value !== undefined && (
      <div>
        <dt>{name}</dt>
        <dd class="figure">{value}</dd>
        <dd>{model && <Input model={model} {...props} />}</dd>
      </div>
    );
  const letterAt = (position: number) => fixed_bits?.at(-1 - position)?.replace("x", "·");
  return (
    <>
      <dl class="range">
        {end("Least", min, min_model)}
        {end("Greatest", max, max_model)}
      </dl>
      {fixed_bits && (
        <div class="finding">
          <h2>
            Bits that never change{" "}
            <span class="hint">{/[01?]/.test(fixed_bits) ? "a dot is one that does" : "there are none"}</span>
          </h2>
          <Bits
            value={0n}
            bits={fixed_bits.length}
            textOf={letterAt}
            classOf={(position) => (/[01]/.test(letterAt(position) ?? "") ? "set" : "")}
          />
        </div>
      )}
    </>
  );
}

function Equations({ solution, fresh }: { solution: Values; fresh: string[][] }) {
  return (
    <>
      <ul class="rows solution">
        {Object.entries(solution).map(([name, term]) => (
          <li key={name}>
            <code>
              <b>{name}</b> = {term}
            </code>
          </li>
        ))}
      </ul>
      {fresh.length > 0 && (
        <p class="hint">
          For any values of <code>{fresh.map((variable) => variable.join(": ")).join(", ")}</code>
        </p>
      )}
    </>
  );
}

function Frames({ frames }: { frames: Frame[] }) {
  const frame = ({ constraints, solution, fresh }: Frame) => (
    <div key={constraints.join()} class="finding">
      <h2>
        Where <code>{constraints.join(" ")}</code>
      </h2>
      <Equations solution={solution} fresh={Object.entries(fresh)} />
    </div>
  );
  return <Pages items={frames}>{(shown) => shown.map(frame)}</Pages>;
}

function Solution({ solution = {}, fresh = [], canonical = [] }: Report) {
  return (
    <div class="finding">
      <h2>The most general solution</h2>
      <Equations solution={solution} fresh={fresh.map(({ name, type }) => [name, type])} />
      {canonical.length > 0 && (
        <Disclosure title="Canonical form">
          <pre>{canonical.join("\n")}</pre>
        </Disclosure>
      )}
    </div>
  );
}

function Formula({ text }: { text: string }) {
  const isCut = text.length > MAX_SHOWN_CHARACTERS;
  return (
    <div class="finding formula">
      <pre>{isCut ? `${text.slice(0, MAX_SHOWN_CHARACTERS)}…` : text}</pre>
      {isCut && (
        <button type="button" onClick={() => download("normal-form.txt", text)}>
          Save all of it
        </button>
      )}
    </div>
  );
}

function Differing({ differing = [] }: Report) {
  return (
    <table class="counts differing">
      {differing.length > MAX_SHOWN_OUTPUTS && (
        <caption class="hint">and {counted(differing.length - MAX_SHOWN_OUTPUTS, "more output")}</caption>
      )}
      <thead>
        <tr>
          <th scope="col">Differs</th>
          <th scope="col">A</th>
          <th scope="col">B</th>
        </tr>
      </thead>
      <tbody>
        {differing.slice(0, MAX_SHOWN_OUTPUTS).map(({ name, first, second }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{first}</td>
            <td>{second}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Certificate({ certified, certificate }: Report) {
  return (
    <p class="outcome certificate">
      <Sign tone={certified ? "yes" : "unknown"} />
      <span>
        <b>{certified ? "Certified." : "Not certified."}</b> {certificate && <Prose text={sentence(certificate)} />}
      </span>
    </p>
  );
}

export function Findings(props: Shown) {
  const { report } = props;
  const { total, estimate, witnesses = [], min, max, solution, picture, table } = report;
  return (
    <>
      {report.certified !== undefined && <Certificate {...report} />}
      {report.differing && <Differing {...report} />}
      {report.outputs && (
        <p>
          Outputs: <Assignments model={report.outputs} most={MAX_SHOWN_OUTPUTS} />
        </p>
      )}
      {(total !== undefined || estimate) && <Counts {...report} />}
      {witnesses.length > 0 &&
        (report.complete === undefined ? (
          <Disclosure title="The first inputs that make it true">
            <Witnesses {...props} />
          </Disclosure>
        ) : (
          <Witnesses {...props} />
        ))}
      <Mends {...props} />
      {(min ?? max) !== undefined && <Range {...props} />}
      {solution && <Solution {...report} />}
      {report.frames && <Frames frames={report.frames} />}
      {"cuts" in report && <CutsView {...props} />}
      {report.formula && <Formula text={report.formula} />}
      {picture && <PictureView picture={picture} {...props} />}
      {table && <TruthTableView table={table} {...props} />}
    </>
  );
}
