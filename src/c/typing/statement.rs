//! Statements (C17 6.8).

use super::checker::Checker;
use super::failure::{Checked, invalid};
use super::value::{Children, Jumps, Statements, Value};
use crate::base::source::Span;
use crate::c::syntax::{Kind, NodeId};
use crate::c::{ExprId, StmtId, StmtKind};

impl Children {
    /// The next child that is a statement, or no statements.
    pub(super) fn statements(&mut self) -> Statements {
        let mut all = self
            .values
            .by_ref()
            .filter_map(|value| if let Value::Statements(found) = value { Some(found) } else { None });
        all.next().unwrap_or_default()
    }
}

impl Checker<'_> {
    pub(super) fn statement(&mut self, node: NodeId, children: &mut Children) -> Checked<Statements> {
        let (kind, span) = (self.tree[node].kind, children.span);
        let mut result = Statements::default();
        match kind {
            Kind::Block | Kind::Labelled => {
                while !children.is_empty() {
                    self.append(&mut result, children.statements())?;
                }
                if kind == Kind::Block {
                    self.scopes.close();
                    result.list.splice(..0, self.claim_temporaries(node));
                    result.braces = Some(span);
                }
            }
            Kind::ExpressionStatement => result.last = Some((children.operand()?, span)),
            Kind::Case | Kind::Default | Kind::Label(_) | Kind::Goto(_) => {
                return self.label_or_goto(node, children);
            }
            Kind::Break => {
                result.jumps.breaks = Some(span);
                result.list.push(self.out.stmt(StmtKind::Break, span));
            }
            Kind::Continue => {
                result.jumps.continues = Some(span);
                result.list.push(self.out.stmt(StmtKind::Continue, span));
            }
            Kind::Return => return self.return_statement(children),
            Kind::If => return self.if_statement(node, children),
            Kind::Switch => return self.switch(node, children),
            Kind::While | Kind::Do => return self.while_loop(node, children),
            Kind::ForHead => return self.for_head(children),
            Kind::For => return self.for_loop(children),
            _ => {}
        }
        Ok(result)
    }

    fn settle_last(&mut self, statements: &mut Statements) -> Checked<()> {
        if let Some((operand, span)) = statements.last.take() {
            let value = self.discarded(&operand)?;
            statements.list.push(self.out.stmt(StmtKind::Expr(value), span));
        }
        Ok(())
    }

    pub(super) fn append(&mut self, all: &mut Statements, next: Statements) -> Checked<()> {
        self.settle_last(all)?;
        all.jumps = all.jumps.or(next.jumps);
        if let Some(span) = next.braces {
            all.list.push(self.single(next, span)?);
            return Ok(());
        }
        all.list.extend(next.list);
        all.last = next.last;
        Ok(())
    }

    pub(super) fn list(&mut self, mut statements: Statements) -> Checked<Vec<StmtId>> {
        self.settle_last(&mut statements)?;
        Ok(statements.list)
    }

    pub(super) fn single(&mut self, statements: Statements, span: Span) -> Checked<StmtId> {
        let braces = statements.braces;
        let list = self.list(statements)?;
        Ok(match list[..] {
            [only] if braces.is_none() => only,
            _ => self.out.stmt(StmtKind::Block(list), braces.unwrap_or(span)),
        })
    }

    /// The span of a statement's `Test`.
    pub(super) fn head(&self, node: NodeId) -> Span {
        let test = self.tree.children(node).into_iter().find(|&child| self.tree[child].kind == Kind::Test);
        self.tree[test.unwrap_or(node)].span
    }

    fn return_statement(&mut self, children: &mut Children) -> Checked<Statements> {
        let span = children.span;
        let function = self.current.ok_or_else(|| invalid(span, "this `return` is outside any function"))?;
        let returns = self.out.program[function].returns;
        let mut result =
            Statements { jumps: Jumps { returns: Some(span), ..Jumps::default() }, ..Statements::default() };
        let mut value = None;
        match children.operands().pop() {
            Some(operand) if returns.is_void() => result.last = Some((operand, span)),
            Some(operand) => value = Some(self.assigned(&operand, returns)?),
            None => {}
        }
        self.settle_last(&mut result)?;
        result.list.push(self.out.stmt(StmtKind::Return(value), span));
        Ok(result)
    }

    fn if_statement(&mut self, node: NodeId, children: &mut Children) -> Checked<Statements> {
        let (span, condition) = (self.head(node), self.truth(&children.operand()?)?);
        let (then, otherwise) =
            (children.statements(), (!children.is_empty()).then(|| children.statements()));
        let jumps = otherwise.as_ref().map_or(then.jumps, |otherwise| then.jumps.or(otherwise.jumps));
        let (then, otherwise) =
            (self.single(then, span)?, otherwise.map(|arm| self.single(arm, span)).transpose()?);
        Ok(Statements {
            jumps,
            ..Statements::of(self.out.stmt(StmtKind::If { condition, then, otherwise }, span))
        })
    }

    fn while_loop(&mut self, node: NodeId, children: &mut Children) -> Checked<Statements> {
        let (span, test_first) = (self.head(node), self.tree[node].kind == Kind::While);
        if !test_first {
            children.values.as_mut_slice().reverse();
        }
        let (test, body) = (children.operand()?, children.statements());
        let jumps = Jumps { returns: body.jumps.returns, ..Jumps::default() };
        let (condition, body) = (Some(self.truth(&test)?), self.single(body, span)?);
        let list = self.new_loop((condition, None), body, test_first, span);
        Ok(Statements { jumps, braces: (list.len() > 1).then_some(span), list, ..Statements::default() })
    }

    /// What its annotation declares, then the loop.
    fn new_loop(
        &mut self,
        (condition, step): (Option<ExprId>, Option<ExprId>),
        body: StmtId,
        test_first: bool,
        span: Span,
    ) -> Vec<StmtId> {
        let (invariant, mut list) = self.annotations.of_loop(condition);
        let span =
            invariant.and(condition).map_or(span, |condition| self.without_annotation(span, condition));
        list.push(self.out.stmt(StmtKind::Loop { condition, body, step, test_first, invariant }, span));
        list
    }

    pub(super) fn set_body(&mut self, of: StmtId, new: StmtId) {
        if let StmtKind::Loop { body, .. } = &mut self.out.program.stmts[of.index()].kind {
            *body = new;
        }
    }

    /// The first clause, then the loop with an empty body.
    fn for_head(&mut self, children: &mut Children) -> Checked<Statements> {
        let span = children.span;
        let mut list = self.list(children.statements())?;
        let condition = children.statements().last.map(|(test, _)| self.truth(&test)).transpose()?;
        let step = children.operands().pop().map(|step| self.discarded(&step)).transpose()?;
        let body = self.out.stmt(StmtKind::Block(Vec::new()), span);
        list.extend(self.new_loop((condition, step), body, true, span));
        Ok(Statements { list, ..Statements::default() })
    }

    fn for_loop(&mut self, children: &mut Children) -> Checked<Statements> {
        self.scopes.close();
        let (head, body) = (children.statements(), children.statements());
        let jumps = Jumps { returns: body.jumps.returns, ..Jumps::default() };
        let checked = self.single(body, children.span)?;
        head.list.last().inspect(|&&last| self.set_body(last, checked));
        Ok(Statements { jumps, braces: Some(children.span), ..head })
    }
}
