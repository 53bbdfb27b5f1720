// Minimal cuts, each of which can be chosen, and the importance of each event.
import type { Cuts } from "../../generated/types";
import { Disclosure } from "../disclosure";
import { useStateOf } from "../job";
import { figure } from "../numbers";
import { Pages } from "./pages";
import type { Shown } from "./shown";

function Importance({ events }: Cuts) {
  const columns = (["probability", "importance", "criticality"] as const).filter(
    (key) => events[0]?.[key] !== undefined,
  );
  return (
    <Pages items={events}>
      {(shown) => (
        <table class="counts events">
          <thead>
            <tr>
              <th scope="col">event</th>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((event) => (
              <tr key={event.name}>
                <th scope="row">{event.name}</th>
                {columns.map((column) => (
                  <td key={column}>{figure(event[column] ?? Number.NaN)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Pages>
  );
}

export function CutsView({ report, witness }: Shown) {
  const found = report as Cuts;
  const [chosen, setChosen] = useStateOf<string[] | undefined>(report, undefined);
  const chances = new Map(found.events.map(({ name, probability }) => [name, probability ?? Number.NaN]));
  const choose = (cut: string[]) => {
    setChosen(cut);
    witness.choose(Object.fromEntries(cut.map((name) => [name, "1"])));
  };
  // The events of these are bits, and their models have words.
  const isChoosable = report.format !== "c" && report.format !== "smtlib";
  const row = (cut: string[]) => {
    const chance = cut.reduce((product, name) => product * (chances.get(name) ?? Number.NaN), 1);
    const events = <code>{cut.join(", ") || "no event"}</code>;
    return (
      <li key={cut.join()}>
        {isChoosable ? (
          <button type="button" aria-pressed={cut === chosen} onClick={() => choose(cut)}>
            {events}
          </button>
        ) : (
          events
        )}
        {!Number.isNaN(chance) && <span class="hint">{figure(chance)}</span>}
      </li>
    );
  };
  return (
    <>
      <Pages items={found.cuts}>
        {(shown) => (
          <ul class="cuts" aria-label="Cuts">
            {shown.map(row)}
          </ul>
        )}
      </Pages>
      {found.events[0]?.importance !== undefined && (
        <Disclosure title="The importance of each event">
          <Importance {...found} />
          <p class="hint">
            Importance is how much more likely the top event is with an event than without. Criticality is the share of
            its probability that would go if the event could not happen.
          </p>
        </Disclosure>
      )}
    </>
  );
}
