//! Verilog of our own, through Yosys into each format, beside ABC.

use crate::support::{abc, bitproof, run};
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

/// A queue of four words, with a counter of what it holds. With `LIMIT` 5 it takes one too many.
const QUEUE: &str = "
module queue(input clk, input rst, input push, input pop, input [1:0] data, output bad);
  reg [1:0] cells [0:3];
  reg [1:0] head = 0, tail = 0;
  reg [2:0] held = 0;
  reg [1:0] last = 0;
  wire pushes = push && held < `LIMIT, pops = pop && held > 0;
  initial begin cells[0] = 0; cells[1] = 0; cells[2] = 0; cells[3] = 0; end
  always @(posedge clk) begin
    if (pushes && !rst) begin cells[tail] <= data; last <= data; end
    tail <= rst ? 0 : tail + pushes;
    head <= rst ? 0 : head + pops;
    held <= rst ? 0 : held + pushes - pops;
  end
  wire [1:0] newest = tail - 1, distance = tail - head;
  assign bad = held > 4 || distance != held[1:0] || held > 0 && cells[newest] != last;
endmodule";

/// Each kind of flip-flop that Yosys infers.
const FLIP_FLOPS: &str = "
module flops(input clk, input r, input e, input d, output reg a, output reg b, output reg c, output reg f, output reg g);
  always @(posedge clk) if (!e) a <= d;
  always @(posedge clk) if (r) b <= 1; else b <= d;
  always @(posedge clk) if (!r) c <= 0; else if (e) c <= d;
  always @(posedge clk) if (e) f <= r ? 1 : d;
  always @(posedge clk, negedge r) if (!r) g <= 1; else if (e) g <= d;
endmodule";

fn yosys(folder: &Path, verilog: &str, script: &str) {
    std::fs::write(folder.join("design.v"), verilog).unwrap();
    let script = format!("read_verilog design.v; prep -auto-top; {script}");
    let done = run(Command::new("yosys").args(["-q", "-p", &script]).current_dir(folder), "");
    assert_eq!(done.code, 0, "{}", done.stderr);
}

#[test]
fn a_queue_gets_the_answer_of_abc_in_each_format() {
    let folder = TempDir::new().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let script = "setundef -zero; dffunmap; write_btor q.btor2; memory; techmap; setundef -zero; opt_clean; dffunmap; write_blif q.blif; \
                  aigmap; write_aiger -zinit -symbols q.aig; write_aiger -ascii -symbols q.aag";
    for (limit, is_reached) in [(4, false), (5, true)] {
        yosys(folder.path(), &format!("`define LIMIT {limit}{QUEUE}"), script);
        let theirs = abc(&format!("read {}; pdr", path("q.aig")));
        assert!(theirs.contains(if is_reached { "was asserted" } else { "Property proved" }), "{theirs}");
        for name in ["q.btor2", "q.blif", "q.aig", "q.aag"] {
            let report = bitproof(&["--json", &path(name)], "").json();
            assert_eq!(report["answer"], if is_reached { "yes" } else { "no" }, "{name}: {report}");
            let compared = bitproof(&["equiv", &path("q.aig"), &path(name)], "");
            assert_eq!(compared.code, 0, "{name}: {}{}", compared.stdout, compared.stderr);
        }
    }
}

#[test]
fn the_cells_of_yosys_are_what_it_expands_them_to() {
    let folder = TempDir::new().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let script = "opt; techmap; opt_clean; write_blif cells.blif";
    yosys(folder.path(), FLIP_FLOPS, script);
    yosys(folder.path(), FLIP_FLOPS, "async2sync; dffunmap; techmap; opt_clean; write_blif plain.blif");
    assert_eq!(std::fs::read_to_string(path("cells.blif")).unwrap().matches(".subckt $_").count(), 4);
    // Registers start with either value, so the first two steps load them all.
    let mut random = fastrand::Rng::with_seed(1);
    let steps: String = (0..100)
        .map(|_| format!("r={} e={} d={}\n", random.u8(..2), random.u8(..2), random.u8(..2)))
        .collect();
    let outputs = |name| {
        let report =
            bitproof(&["simulate", "--json", &path(name), "-"], format!("r=0 e=0\nr=0 e=1\n{steps}")).json();
        let steps = &report["trace"].as_array().unwrap_or_else(|| panic!("{report}"))[2..];
        Vec::from_iter(
            steps
                .iter()
                .map(|step| ["a", "b", "c", "f", "g"].map(|name| step[name].as_str().unwrap().to_owned())),
        )
    };
    assert_eq!(outputs("cells.blif"), outputs("plain.blif"));
}
