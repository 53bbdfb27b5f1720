//! Turns "can a run get to this line?" into "can it be true?": a run is true if it comes there, and else false.

use super::{Builtin, Expr, ExprId, ExprKind, Form, Int, Program, Stmt, StmtId, StmtKind, Type};
use crate::base::source::{Error, Span};
use crate::base::word::Word;

struct Marker<'a> {
    program: &'a mut Program,
    is_on_line: &'a dyn Fn(Span) -> bool,
    has_marked: bool,
}

impl Program {
    pub fn aim_at(&mut self, line: u32, is_on_line: &dyn Fn(Span) -> bool) -> Result<(), Error> {
        self.goal_line = Some(line);
        let mut marker = Marker { program: self, is_on_line, has_marked: false };
        let mut pending = Vec::new();
        for at in 0..marker.program.functions.len() {
            let function = &mut marker.program.functions[at];
            if !function.is_library {
                let (span, body) = (function.span, std::mem::take(&mut function.body));
                let head = is_on_line(span).then(|| marker.arrival(span));
                marker.program.functions[at].body =
                    head.into_iter().chain(marker.list(body, &mut pending)).collect();
            }
        }
        for at in 0..marker.program.entries.len() {
            marker.entry(at, &mut pending);
        }
        while let Some(stmt) = pending.pop() {
            marker.inside(stmt, &mut pending);
        }
        if marker.has_marked {
            Ok(())
        } else {
            Err(Error::new(format!("no statement starts on line {line}")))
        }
    }
}

impl Marker<'_> {
    fn expr(&mut self, kind: ExprKind, ty: Type, span: Span) -> ExprId {
        self.program.exprs.push(Expr { kind, ty, span, effects: true });
        ExprId(self.program.exprs.len() as u32 - 1)
    }

    fn stmt(&mut self, kind: StmtKind, span: Span) -> StmtId {
        self.program.stmts.push(Stmt { kind, span });
        StmtId(self.program.stmts.len() as u32 - 1)
    }

    fn arrive(&mut self, span: Span) -> ExprId {
        self.has_marked = true;
        self.expr(ExprKind::Builtin(Builtin::Arrive, Vec::new()), Type::Void, span)
    }

    fn arrival(&mut self, span: Span) -> StmtId {
        let arrive = self.arrive(span);
        self.stmt(StmtKind::Expr(arrive), span)
    }

    fn before(&mut self, value: ExprId) -> ExprId {
        let Expr { ty, span, .. } = self.program[value];
        let arrive = self.arrive(span);
        self.expr(ExprKind::Comma(arrive, value), ty, span)
    }

    fn entry(&mut self, at: usize, pending: &mut Vec<StmtId>) {
        let (mut body, mut value) = (self.program.entries[at].body.clone(), self.program.entries[at].value);
        if !matches!(self.program.form, Form::Main | Form::Functions) {
            body = self.list(body, pending);
            value = value.map(|value| {
                if (self.is_on_line)(self.program[value].span) { self.before(value) } else { value }
            });
        }
        body.extend(value.map(|value| self.stmt(StmtKind::Expr(value), self.program[value].span)));
        let never = self.expr(ExprKind::Constant(Word::from_bool(false)), Int::BOOL.into(), Span::default());
        (self.program.entries[at].body, self.program.entries[at].value) = (body, Some(never));
    }

    /// The statements, with an arrival at each that starts on the line.
    fn list(&mut self, statements: Vec<StmtId>, pending: &mut Vec<StmtId>) -> Vec<StmtId> {
        let mut marked = Vec::new();
        for &stmt in &statements {
            let span = self.program[stmt].span;
            // Some declarations are made ahead of their places, and a `do` has the place of its condition.
            let is_in_place = match self.program[stmt].kind {
                StmtKind::Declare { object, .. } => {
                    let object = &self.program[object];
                    !object.hidden && !object.private && object.literal.is_none()
                }
                StmtKind::Loop { test_first, .. } => test_first,
                _ => true,
            };
            let arrival = (is_in_place && (self.is_on_line)(span)).then(|| self.arrival(span));
            let is_label = matches!(self.program[stmt].kind, StmtKind::Label { .. });
            marked.extend(
                if is_label { [Some(stmt), arrival] } else { [arrival, Some(stmt)] }.into_iter().flatten(),
            );
        }
        pending.extend(statements);
        marked
    }

    fn single(&mut self, stmt: StmtId, pending: &mut Vec<StmtId>) -> StmtId {
        match self.list(vec![stmt], pending) {
            list if list.len() == 1 => stmt,
            list => self.stmt(StmtKind::Block(list), self.program[stmt].span),
        }
    }

    fn inside(&mut self, stmt: StmtId, pending: &mut Vec<StmtId>) {
        let Stmt { mut kind, span } = self.program[stmt].clone();
        match &mut kind {
            StmtKind::Block(list) => *list = self.list(std::mem::take(list), pending),
            StmtKind::If { then, otherwise, .. } => [Some(then), otherwise.as_mut()]
                .into_iter()
                .flatten()
                .for_each(|arm| *arm = self.single(*arm, pending)),
            StmtKind::Loop { body, condition, test_first, .. } => {
                *body = self.single(*body, pending);
                if !*test_first && (self.is_on_line)(span) {
                    *condition = condition.map(|condition| self.before(condition));
                }
            }
            StmtKind::Switch { body, .. } => *body = self.single(*body, pending),
            _ => {}
        }
        self.program.stmts[stmt.index()].kind = kind;
    }
}
