import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** What a module prints in Node. It must also let Node exit, or the test times out. */
export async function runModule(script: string, cwd = "."): Promise<string> {
  const env = { ...process.env, FORCE_COLOR: "0" };
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", script], {
    cwd,
    env,
  });
  return stdout.trim();
}
