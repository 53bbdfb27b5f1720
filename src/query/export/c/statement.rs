//! Statements as text.

use super::printer::{Piece, Printer, literal, pieces, type_name};
use crate::c::{StmtId, StmtKind, Storage};
use std::slice;

impl<'a> Printer<'a> {
    /// The braces of a branch or a body, which a block then does not repeat.
    fn braced(&self, stmt: &'a StmtId) -> Vec<Piece<'a>> {
        let inner = if let StmtKind::Block(inner) = &self.program[*stmt].kind {
            inner
        } else {
            slice::from_ref(stmt)
        };
        pieces!["{", Piece::Indent, inner, Piece::Outdent, Piece::Line, "}"]
    }

    pub fn statement(&mut self, stmt: StmtId) -> Vec<Piece<'a>> {
        let program = self.program;
        let mut all = Vec::new();
        match &program[stmt].kind {
            StmtKind::Expr(expr) => all = pieces![Piece::Bare(*expr), ";"],
            StmtKind::Declare { object, initialiser } => {
                let declared = &program[*object];
                let (name, is_static) = (self.object(*object), declared.storage == Storage::Static);
                let head = if is_static { name.clone() } else { self.declarator(*object) };
                let Some(cells) = initialiser else {
                    return pieces![if is_static {
                        format!("// {name} has no value yet.")
                    } else {
                        head + ";"
                    }];
                };
                if declared.dimensions.is_empty() {
                    return pieces![
                        head,
                        " = ",
                        cells.first().map_or("0".into(), |cell| Piece::Operand(cell.1)),
                        ";"
                    ];
                }
                let copy = format!(
                    "__builtin_memcpy({name}, ({}[{}]){{",
                    type_name(program, declared.cell),
                    declared.cells()
                );
                all.push(if is_static { copy } else { head + " = {" }.into());
                let mut next = 0;
                for &(cell, value) in cells {
                    all.extend(pieces![
                        if cell == next { String::new() } else { format!("[{cell}] = ") },
                        value,
                        ", "
                    ]);
                    next = cell + 1;
                }
                all.push(if is_static { format!("}}, sizeof {name});") } else { "};".into() }.into());
            }
            StmtKind::Block(inner) => {
                all = pieces!["{", Piece::Indent, &inner[..], Piece::Outdent, Piece::Line, "}"]
            }
            StmtKind::If { condition, then, otherwise } => {
                all = pieces!["if (", Piece::Bare(*condition), ") "];
                all.extend(self.braced(then));
                if let Some(otherwise) = otherwise {
                    all.push(" else ".into());
                    all.extend(self.braced(otherwise));
                }
            }
            StmtKind::Loop { condition, body, step, test_first } => {
                let condition = condition.map_or("1".into(), Piece::Bare);
                if *test_first {
                    all = pieces!["for (; ", condition, "; ", step.map_or("".into(), Piece::Bare), ") "];
                    all.extend(self.braced(body));
                } else {
                    all = pieces!["do "];
                    all.extend(self.braced(body).into_iter().chain(pieces![" while (", condition, ");"]));
                }
            }
            StmtKind::Switch { value, cases, default, body } => {
                let int = program.int(*value);
                for case in cases {
                    let high = if case.low == case.high {
                        String::new()
                    } else {
                        format!(" ... {}", literal(&case.high, int))
                    };
                    self.cases.insert(case.label, format!("case {}{high}", literal(&case.low, int)));
                }
                self.cases.extend(default.map(|label| (label, "default".into())));
                all = pieces!["switch (", Piece::Bare(*value), ") "];
                all.extend(self.braced(body));
            }
            StmtKind::Label { .. } => {
                all = pieces![self.cases.remove(&stmt).unwrap_or_else(|| format!("label_{}", stmt.0)), ":;"]
            }
            StmtKind::Goto(label) => all = pieces![format!("goto label_{};", label.0)],
            StmtKind::Break => all = pieces!["break;"],
            StmtKind::Continue => all = pieces!["continue;"],
            StmtKind::Return(None) => all = pieces!["return;"],
            StmtKind::Return(Some(value)) => all = pieces!["return ", Piece::Bare(*value), ";"],
        }
        all
    }
}
