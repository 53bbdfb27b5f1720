// What the run on one input shows: its fault, or the two sides that differ.
import type { Difference, Fault, FaultKind, Operand, Place } from "../generated/types";
import { Bits, MAX_SHOWN_BITS } from "./bits";
import { decoded, fieldsInWords } from "./floats";
import { counted, valueText } from "./numbers";
import { lineOf, type Pointer, Quote } from "./place";
import { Prose, sentence } from "./prose";

const MAX_PRINTED = 20_000;

const faultNames: Partial<Record<FaultKind, string>> = {
  "shift-count": "bad shift count",
  uninitialised: "uninitialised read",
  unsequenced: "unsequenced access",
  assertion: "failed assertion",
  "builtin-domain": "bad argument",
  "null-pointer": "null pointer used",
  misaligned: "misaligned access",
  "invalid-free": "bad free",
  "invalid-call": "bad call through a pointer",
  "array-length": "bad array length",
  "float-conversion": "float out of range",
  leak: "memory leak",
  unreachable: "unreachable code reached",
};

export function faultName(kind: FaultKind): string {
  return faultNames[kind] ?? kind.replaceAll("-", " ");
}

function OperandRow({ operand, pointer }: { operand: Operand; pointer: Pointer | undefined }) {
  return (
    <div>
      <dt>
        <Quote place={operand} pointer={pointer}>
          <code>{operand.text}</code>
        </Quote>
      </dt>
      <dd>
        <code>{valueText(operand.value)}</code> <span class="type">{operand.value.type}</span>
      </dd>
    </div>
  );
}

interface FaultProps {
  fault: Fault;
  pointer?: Pointer;
  /** Leaves out the message where the verdict has just given it. */
  explained?: boolean;
}

export function FaultView({ fault, pointer, explained }: FaultProps) {
  const { object } = fault;
  const operands = fault.operands.filter(({ text, value }) => text !== value.pointer);
  const line = (place: Place) => (
    <Quote place={place} pointer={pointer}>
      line {lineOf(place)}
    </Quote>
  );
  return (
    <div class="evidence fault">
      <p class="evidence-title">
        <b>{faultName(fault.kind)}</b>
        <span>
          in{" "}
          <Quote place={fault} pointer={pointer}>
            <code>{fault.text}</code>
          </Quote>
        </span>
        {fault.clause && <span class="clause">{fault.clause}</span>}
      </p>
      {!explained && (
        <p>
          <Prose text={sentence(fault.message)} />
        </p>
      )}
      {operands.length > 0 && (
        <dl class="operands">
          {operands.map((operand, index) => (
            <OperandRow key={index} operand={operand} pointer={pointer} />
          ))}
          {fault.exact !== undefined && (
            <div>
              <dt>exact result</dt>
              <dd>
                <code>{fault.exact}</code>
              </dd>
            </div>
          )}
        </dl>
      )}
      {fault.help && (
        <p>
          <Prose text={sentence(fault.help)} />
        </p>
      )}
      <ul class="context">
        {object && (
          <>
            <li hidden={fault.kind === "leak"}>
              at offset {object.offset} of <Prose text={object.name} />, which has {counted(object.size, "byte")}
            </li>
            <li>made on {line(object.made)}</li>
            {object.freed && (
              <li>
                freed by <code>{object.freed.text}</code> on {line(object.freed)}
              </li>
            )}
          </>
        )}
        {fault.related && !object && (
          <li>
            see also <code>{fault.related.text}</code>, {line(fault.related)}
          </li>
        )}
        {fault.loops.map((loop, index) => (
          <li key={`loop${index}`}>
            in round {loop.round} of the loop on {line(loop)}
          </li>
        ))}
        {fault.calls.map((call) => (
          <li key={call.depth}>
            in <code>{call.call}</code>, {line(call)}
          </li>
        ))}
      </ul>
    </div>
  );
}

export function DifferenceView({ difference, pointer }: { difference: Difference; pointer?: Pointer }) {
  const { left, right, bits } = difference;
  const side = (operand: Operand) => (
    <>
      <dl class="operands">
        <OperandRow operand={operand} pointer={pointer} />
      </dl>
      {operand.value.bits <= MAX_SHOWN_BITS && (
        <Bits
          value={operand.value.encoding ? decoded(operand.value.encoding).value : BigInt(operand.value.decimal)}
          bits={operand.value.bits}
          classOf={(position) => (bits.includes(position) ? "differs" : "")}
        />
      )}
      {operand.value.encoding && <span class="type fields">{fieldsInWords(decoded(operand.value.encoding))}</span>}
    </>
  );
  return (
    <div class="evidence difference">
      <p class="evidence-title">
        <b>The two sides differ in {bits.length === 1 ? `bit ${bits[0]}` : counted(bits.length, "bit")}</b>
      </p>
      {side(left)}
      {side(right)}
    </div>
  );
}

/** What the run writes to standard output. */
export function Printed({ text }: { text: string | undefined }) {
  return text ? (
    <div class="evidence printed">
      <p class="evidence-title">
        <b>It prints</b>
      </p>
      <pre>{text.length > MAX_PRINTED ? `${text.slice(0, MAX_PRINTED)}…` : text}</pre>
    </div>
  ) : null;
}
