// The checker's messages name the command's flags. A page has other controls for them.

/** How a page names what a flag sets, or `undefined` if it cannot be set there. The flag has no dashes in front. */
export type Naming = (flag: string, value: string | undefined) => string | undefined;

/** As in `` `--unroll` ``, `` `--function f` `` and `--certify`. Other quoted code is matched only to be passed over. */
const FLAG = /`--([a-z][a-z\d-]*)(?:[ =]([^`]+))?`|`[^`]*`|(?<=^|[ (])--([a-z][a-z\d-]*[a-z\d])/g;
const PLACEHOLDER = /^(N|NAMES?|SECONDS)$/;
const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;

/** The fields that are the checker's own words. Others, such as `text` and `output`, are the user's. */
const MESSAGES = ["message", "help", "reason", "verdict", "explanation", "certificate", "caveat"];
/** The fields of a report that hold further messages. */
const NESTED = ["error", "fault", "warnings", "notes", "assumptions"];

function mapMessages(value: unknown, reword: (message: string) => string): unknown {
  if (Array.isArray(value)) return value.map((item) => mapMessages(item, reword));
  if (typeof value !== "object" || value === null) return value;
  const mapField = (key: string, field: unknown) => {
    if (NESTED.includes(key)) return mapMessages(field, reword);
    return typeof field === "string" && MESSAGES.includes(key) ? reword(field) : field;
  };
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, mapField(key, field)]));
}

/** The result with the page's names for flags. What the `texts` say is quoted code, as `--width` may well be. */
export function withControls<Result>(result: Result, texts: unknown[], naming: Naming): Result {
  const isCode = (flag: string) =>
    texts.some((text) => typeof text === "string" && text.replace(COMMENT, " ").includes(`--${flag}`));
  const rename = (whole: string, quoted?: string, value?: string, bare?: string) => {
    const flag = quoted ?? bare;
    if (flag === undefined || isCode(flag)) return whole;
    return naming(flag, PLACEHOLDER.test(value ?? "") ? undefined : value) ?? `the command's ${whole}`;
  };
  return mapMessages(result, (message) => message.replace(FLAG, rename)) as Result;
}
