// What files become when they are opened or dropped: the text, one side of a comparison, a project, or part of one.
import type { Link } from "../share/link";
import { filesOf, isUnit, type File as Named, textsOf } from "../share/project";
import type { Side } from "../share/request";
import { formatOf, textOf } from "./files";
import { includedBy, withContent } from "./project";
import type { Actions } from "./session";

const MAX_FILES = 200;

async function read(file: File): Promise<Named> {
  try {
    return [file.name, await textOf(file)];
  } catch (error) {
    throw new Error(`${file.name} was not opened: ${(error as Error).message}.`);
  }
}

/** A browser gives no folder with a file's name, so it gets the path by which it is included. */
function joined(work: Link, files: Named[]): Link {
  const paths = includedBy([...textsOf(work), ...files.map(([, text]) => text)]);
  return files.reduce((whole, [name, text]) => {
    const path = paths.find((path) => path === name) ?? paths.find((path) => path.endsWith(`/${name}`));
    return withContent(whole, [path ?? name, text], isUnit(name) && path === undefined);
  }, work);
}

function project(files: Named[]): Link {
  const units = files.filter(([name]) => isUnit(name));
  const main = units.find(([, text]) => /\bmain\s*\([^)]*\)\s*\{/.test(text)) ?? units[0] ?? (files[0] as Named);
  const others = files.filter((file) => file !== main);
  return joined({ source: main[1], options: { name: main[0] } }, others);
}

/** `side` is the text of a comparison that the file is meant for. It throws an error that is for the visitor. */
export async function openFiles(files: File[], side: Side | undefined, now: () => Link, actions: Actions) {
  const [first, isAlone] = [files[0] as File, files.length === 1];
  const foreign = files.find((file) => (formatOf(file) ?? "c") !== "c");
  if (foreign && !isAlone) throw new Error(`Nothing was opened: ${foreign.name} is not C, so it must be opened alone.`);
  if (files.length > MAX_FILES) throw new Error(`Nothing was opened: at most ${MAX_FILES} files open together.`);
  const twin = files.find((file, at) => files.findIndex(({ name }) => name === file.name) !== at);
  if (twin) throw new Error(`Nothing was opened: two of the files are named ${twin.name}.`);

  const named: Named[] = [];
  for (const file of files) named.push(await read(file));
  // The visitor may have typed meanwhile.
  const work = now();
  const isIncluded = ({ name }: File) => includedBy(textsOf(work)).some((path) => `/${path}`.endsWith(`/${name}`));
  const isInProject = filesOf(work).length > 0 && !side && formatOf(first) === "c";
  const isPart = isAlone || !files.some(({ name }) => isUnit(name));
  const text = (named[0] as Named)[1];
  if (isPart && (isInProject || files.some(isIncluded))) actions.openProject(joined(work, named));
  else if (!isAlone) actions.openProject(project(named));
  else if (side) actions.openSide(side, text, formatOf(first));
  else actions.open({ source: text, options: { format: formatOf(first) } });
}
