//! Labels, and the `goto` and `switch` statements that jump to them (C17 6.8.1, 6.8.4.2, 6.8.6.1).

use super::checker::Checker;
use super::failure::{Checked, invalid, outside};
use super::scope::{Unclaimed, claim};
use super::value::{Children, Jumps, Statements};
use crate::base::sort;
use crate::c::arithmetic::ordering;
use crate::c::syntax::{Kind, NodeId, Symbol};
use crate::c::{Case, StmtId, StmtKind, fold};
use rustc_hash::FxHashMap;

impl Checker<'_> {
    /// A label of any kind, or a `goto`, which gets its target once all labels are known.
    pub(super) fn label_or_goto(&mut self, node: NodeId, children: &mut Children) -> Checked<Statements> {
        let stmt = self.out.stmt(StmtKind::Label { is_loop: false }, children.span);
        match self.tree[node].kind {
            Kind::Label(what) => self.labels.named.push(Unclaimed { node, stmt, what }),
            Kind::Goto(what) => self.labels.gotos.push(Unclaimed { node, stmt, what }),
            Kind::Default => self.labels.cases.push(Unclaimed { node, stmt, what: None }),
            _ => {
                let low = self.required_constant(&children.operand()?)?;
                let high =
                    if children.is_empty() { low } else { self.required_constant(&children.operand()?)? };
                self.labels.cases.push(Unclaimed { node, stmt, what: Some((low, high)) });
            }
        }
        Ok(Statements::of(stmt))
    }

    /// Ends what no jump may enter or leave: a function, a statement expression or the whole text.
    pub(super) fn resolve_jumps(&mut self, owner: NodeId) -> Checked<()> {
        let first = self.tree.subtree(owner).start;
        if let Some(case) = claim(&mut self.labels.cases, first).first() {
            return Err(invalid(self.tree[case.node].span, "this label is not inside a `switch`"));
        }
        let mut named: FxHashMap<Symbol, Vec<StmtId>> = FxHashMap::default();
        for label in claim(&mut self.labels.named, first) {
            named.entry(label.what).or_default().push(label.stmt);
        }
        for goto in claim(&mut self.labels.gotos, first) {
            let (name, span) = (self.spelling(goto.what), self.tree[goto.node].span);
            let label = match named.get(&goto.what).map_or(&[][..], Vec::as_slice) {
                &[label] => label,
                [] if self.tree[owner].kind == Kind::StatementExpression => {
                    return Err(outside(span, "a jump out of a statement expression"));
                }
                [] => return Err(invalid(span, format!("there is no label `{name}` to go to"))),
                &[_, second, ..] => {
                    return Err(invalid(
                        self.out.program[second].span,
                        format!("the label `{name}` is defined twice"),
                    ));
                }
            };
            let program = &mut self.out.program;
            program.stmts[goto.stmt.index()].kind = StmtKind::Goto(label);
            if label < goto.stmt {
                program.stmts[label.index()].kind = StmtKind::Label { is_loop: true };
                program.has_backward_goto = true;
            }
        }
        Ok(())
    }

    pub(super) fn switch(&mut self, node: NodeId, children: &mut Children) -> Checked<Statements> {
        let (span, (value, ty)) = (self.head(node), self.promoted(&children.operand()?)?);
        let (mut cases, mut default) = (Vec::new(), None);
        for Unclaimed { node, stmt: label, what } in
            claim(&mut self.labels.cases, self.tree.subtree(node).start)
        {
            let span = self.tree[node].span;
            match what.map(|(low, high)| (fold::word_of(low, ty.bits), fold::word_of(high, ty.bits))) {
                Some((low, high)) if ordering(&low, &high, ty.signed).is_gt() => {
                    return Err(invalid(span, "this range is empty"));
                }
                Some((low, high)) => cases.push((Case { low, high, label }, span)),
                None if default.replace(label).is_some() => {
                    return Err(invalid(span, "this `switch` already has a `default`"));
                }
                None => {}
            }
        }
        sort::by(&mut cases, |(a, _), (b, _)| ordering(&a.low, &b.low, ty.signed));
        if let Some(pair) =
            cases.windows(2).find(|pair| ordering(&pair[0].0.high, &pair[1].0.low, ty.signed).is_ge())
        {
            return Err(invalid(pair[0].1.max(pair[1].1), "an earlier `case` has this value"));
        }
        let body = children.statements();
        let jumps = Jumps { breaks: None, ..body.jumps };
        let (body, cases) = (self.single(body, span)?, cases.into_iter().map(|(case, _)| case).collect());
        Ok(Statements {
            jumps,
            ..Statements::of(self.out.stmt(StmtKind::Switch { value, cases, default, body }, span))
        })
    }
}
