import { expect } from "../test/support/fixtures";
import { test } from "./project";

test("cargo install from git", ({ project }) => {
  project.run('cargo install --debug --locked --root . --git "file://$CHECKOUT" bitproof');
  expect(JSON.parse(project.run('bin/bitproof --json -e "x + 1 == 8"')).model).toEqual({ x: "7" });
});

test("the packaged crate as a dependency", ({ project }) => {
  project.run('cargo package --no-verify --allow-dirty --manifest-path "$CHECKOUT/Cargo.toml" --target-dir packed');
  project.run("mkdir bitproof && tar -xzf packed/package/bitproof-*.crate -C bitproof --strip-components 1");
  project.run("cargo new --vcs none user && cd user && cargo add --path ../bitproof --no-default-features");
  project.write(
    "user/src/main.rs",
    'fn main() { print!("{}", bitproof::check("x + 1 == 8", &Default::default()).model.unwrap()["x"]); }',
  );
  expect(project.run("cd user && cargo run --quiet")).toBe("7");
});
