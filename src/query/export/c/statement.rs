//! Statements and functions as text.

use super::piece::{Piece, pieces};
use super::printer::Printer;
use super::spelling::literal;
use crate::base::source::Error;
use crate::c::{FunctionId, Part, StmtId, StmtKind};
use std::slice;

impl<'a> Printer<'a> {
    /// Those of a branch or a body, whose braces a block then does not repeat.
    fn contents(&self, stmt: &'a StmtId) -> &'a [StmtId] {
        if let StmtKind::Block(inner) = &self.program[*stmt].kind { inner } else { slice::from_ref(stmt) }
    }

    /// Without the braces.
    pub fn block(&mut self, statements: &'a [StmtId]) -> Piece<'a> {
        pieces![Piece::lines(self.entering(statements, self.program.has_backward_goto)), statements]
    }

    fn body(&mut self, stmt: &'a StmtId) -> Piece<'a> {
        self.block(self.contents(stmt)).braced()
    }

    /// Its lines.
    pub fn statement(&mut self, stmt: StmtId) -> Vec<Piece<'a>> {
        let program = self.program;
        let line = match &program[stmt].kind {
            StmtKind::Expr(expr) => pieces![Piece::Effect(*expr), ";"],
            StmtKind::Declare { object, initialiser } => {
                return self.declare(*object, initialiser.as_deref());
            }
            StmtKind::Block(inner) => self.block(inner).braced(),
            StmtKind::If { condition, then, otherwise } => {
                let otherwise =
                    otherwise.as_ref().map_or(Piece::NOTHING, |stmt| pieces![" else ", self.body(stmt)]);
                pieces!["if (", Piece::Bare(*condition), ") ", self.body(then), otherwise]
            }
            StmtKind::Loop { condition, body, step, test_first, invariant } => {
                let (mut condition, mut body) = (condition.map_or("1".into(), Piece::Bare), self.body(body));
                match (*invariant, test_first) {
                    (None, _) => {}
                    (Some(invariant), true) => {
                        condition = pieces!["(void)", invariant, ", (", condition, ")"]
                    }
                    (Some(invariant), false) => body = pieces!["{ (void)", invariant, "; ", body, " }"],
                }
                match test_first {
                    true => pieces![
                        "for (; ",
                        condition,
                        "; ",
                        step.map_or(Piece::NOTHING, Piece::Effect),
                        ") ",
                        body
                    ],
                    false => pieces!["do ", body, " while (", condition, ");"],
                }
            }
            StmtKind::Switch { value, cases, default, body } => {
                let constant = |word| literal(word, program.number(*value));
                for case in cases {
                    let high = if case.low == case.high {
                        String::new()
                    } else {
                        format!(" ... {}", constant(&case.high))
                    };
                    self.cases.insert(case.label, format!("case {}{high}", constant(&case.low)));
                }
                self.cases.extend(default.map(|label| (label, "default".into())));
                self.needs.jumps = true;
                let inner = self.contents(body);
                let mut lines = self.entering(inner, program.has_backward_goto);
                lines.push(pieces!["switch (", Piece::Bare(*value), ") ", Piece::from(inner).braced()]);
                return lines;
            }
            StmtKind::Label { .. } => {
                pieces![self.cases.remove(&stmt).unwrap_or_else(|| format!("label_{}", stmt.0)), ":;"]
            }
            StmtKind::Goto(label) => {
                self.needs.jumps = true;
                format!("goto label_{};", label.0).into()
            }
            StmtKind::Break => "break;".into(),
            StmtKind::Continue => "continue;".into(),
            StmtKind::Return(None) => self.empty_return.clone().into(),
            StmtKind::Return(Some(value)) => pieces!["return ", Piece::Bare(*value), ";"],
        };
        vec![line]
    }

    pub fn definition(&mut self, head: &str, body: Piece<'a>) -> Result<String, Error> {
        let body = self.print(body)?;
        let flags = std::mem::take(&mut self.unset_locals).into_iter().filter_map(|local| self.flag(local));
        let flags: String = flags.map(|flag| format!("\n    _Bool {flag} = 0;")).collect();
        Ok(format!("{head} {{{flags}{body}\n}}\n"))
    }

    /// Its head and its definition.
    pub fn function_text(&mut self, id: FunctionId) -> Result<(String, String), Error> {
        let (program, function) = (self.program, &self.program[id]);
        let (mut parameters, mut copies) = (Vec::new(), Vec::new());
        for &parameter in &function.parameters {
            let (ty, mut name) = (program[parameter].ty.unqualified, self.object(parameter));
            if !program[parameter].is_plain_scalar() {
                name += "_given";
                copies.push(pieces![self.declaration(parameter), ";"]);
                copies.push(self.initialise(parameter, Part::default(), ty, name.clone().into()));
            }
            parameters.push(self.typed(ty, &name));
        }
        let parameters = if parameters.is_empty() { "void".into() } else { parameters.join(", ") };
        let declarator = format!("{}({parameters})", self.function(id));
        let head = format!("static {}", self.typed(function.returns, &declarator));
        // A compiler refuses a `return` that lacks its value.
        self.empty_return = match function.returns.is_void() {
            true => "return;".into(),
            false => format!("{{ static {}; return none; }}", self.typed(function.returns, "none")),
        };
        let body = pieces![Piece::lines(copies), self.block(&function.body)];
        Ok((head.clone(), self.definition(&head, body)?))
    }
}
