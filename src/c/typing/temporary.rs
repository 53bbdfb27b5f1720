//! Objects with no name. A compound literal lives as long as the block around it (C17 6.5.2.5p5), and the value of a
//! struct whose members are used as long as its full expression (6.2.4p8).

use super::checker::Checker;
use super::failure::{Checked, invalid};
use super::scope::{Unclaimed, claim};
use super::value::{Base, Children, Content, Designator, Element, Operand, Place, Statements};
use crate::base::features::Feature;
use crate::base::source::Span;
use crate::c::syntax::{Kind, NodeId};
use crate::c::{ExprId, ExprKind, ObjectId, Part, Qualified, StmtId, StmtKind, Storage, Type};

/// A name that quotes the source is cut off after so many characters.
const QUOTED_CHARACTERS: usize = 40;

impl Checker<'_> {
    pub(super) fn quote(&self, span: Span) -> String {
        let words: Vec<&str> = self.source.slice(span).split_whitespace().take(QUOTED_CHARACTERS).collect();
        let text = words.join(" ");
        text.char_indices()
            .nth(QUOTED_CHARACTERS)
            .map_or(text.clone(), |(end, _)| format!("{}...", &text[..end]))
    }

    pub(super) fn hidden_object(&mut self, name: &str, span: Span, ty: Qualified) -> ObjectId {
        let object = self.new_object(name, span, ty, false);
        self.out.program.objects[object.index()].hidden = true;
        object
    }

    /// Makes an object from a function's head one of its locals.
    pub(super) fn adopt(&mut self, object: ObjectId) {
        let object = &mut self.out.program.objects[object.index()];
        (object.storage, object.automatic) = (Storage::Local, true);
    }

    pub(super) fn declare_temporary(&mut self, object: ObjectId) {
        let stmt =
            self.out.stmt(StmtKind::Declare { object, initialiser: None }, self.out.program[object].span);
        self.temporaries.push(Unclaimed { node: self.node, stmt, what: () });
    }

    pub(super) fn in_sequence(&mut self, effects: Vec<ExprId>, span: Span) -> ExprId {
        let nothing = self.out.number(0, self.target.int(), span);
        let ty = self.out.program[nothing].ty;
        effects
            .into_iter()
            .rev()
            .fold(nothing, |later, effect| self.out.expr(ExprKind::Comma(effect, later), ty, span))
    }

    pub(super) fn store(&mut self, object: ObjectId, value: ExprId, span: Span) -> ExprId {
        let kind = ExprKind::Assign { place: crate::c::Place::Object(object), value, postfix: false };
        self.out.expr(kind, self.out.program[value].ty, span)
    }

    /// The declarations of those in the subtree of this node.
    pub(super) fn claim_temporaries(&mut self, node: NodeId) -> Vec<StmtId> {
        let claimed = claim(&mut self.temporaries, self.tree.subtree(node).start);
        claimed.into_iter().map(|temporary| temporary.stmt).collect()
    }

    /// A selection or a loop is a block even with no braces, and so is a loop's body (C17 6.8.4p3, 6.8.5p5).
    pub(super) fn statement_as_block(
        &mut self,
        node: NodeId,
        children: &mut Children,
    ) -> Checked<Statements> {
        let (kind, span) = (self.tree[node].kind, children.span);
        let of_body = if matches!(kind, Kind::While | Kind::For) {
            self.claim_temporaries(node - 1)
        } else {
            Vec::new()
        };
        let mut result = self.statement(node, children)?;
        if let Some(&last) = result.list.last().filter(|_| !of_body.is_empty())
            && let StmtKind::Loop { body, .. } = self.out.program[last].kind
        {
            let block = self.out.stmt(StmtKind::Block([of_body, vec![body]].concat()), span);
            self.set_body(last, block);
        }
        if matches!(kind, Kind::If | Kind::Switch | Kind::While | Kind::Do | Kind::For) {
            let own = self.claim_temporaries(node);
            result.braces = result.braces.or((!own.is_empty()).then_some(span));
            result.list.splice(..0, own);
        }
        Ok(result)
    }

    /// The place of a hidden object, which gets these values each time that the place is evaluated.
    pub(super) fn temporary(&mut self, object: ObjectId, values: Vec<(Part, ExprId)>) -> Place {
        let (ty, span) = (self.out.program[object].ty, self.out.program[object].span);
        self.declare_temporary(object);
        let declare = self.out.stmt(StmtKind::Declare { object, initialiser: Some(values) }, span);
        let address = self.pointing(ExprKind::Address(object), ty, span);
        Place::new(
            Base::Pointee(self.pointing(ExprKind::Statements(vec![declare], Some(address)), ty, span)),
            ty,
            span,
        )
    }

    pub(super) fn materialised(&mut self, record: &Operand) -> Checked<Place> {
        Feature::Memory.require()?;
        let value = self.load(record)?;
        let object = self.hidden_object(&self.quote(record.span), record.span, record.ty.into());
        self.out.program.objects[object.index()].constant = true;
        Ok(self.temporary(object, vec![(Part::default(), value)]))
    }

    /// GNU C's cast, which sets the member that has the operand's type.
    pub(super) fn cast_to_union(&mut self, operand: &Operand, union: Type, span: Span) -> Checked<Operand> {
        Feature::Memory.require()?;
        let own = self.value_type(operand);
        let member =
            self.types().fields(union).iter().find(|field| self.types().agree(field.ty.unqualified, own));
        let name = member.and_then(|member| self.tree.symbols.find(member.name.as_ref()?));
        let name = name
            .ok_or_else(|| invalid(span, format!("no member has the type `{}`", self.types().spell(own))))?;
        self.braces.push(vec![Element {
            designators: vec![Designator::Member(name)],
            content: Content::Operand(operand.clone()),
            span,
        }]);
        let braces =
            Element { designators: Vec::new(), content: Content::Braces(self.braces.len() - 1), span };
        let object = self.hidden_object(&self.quote(span), span, union.into());
        let values = self.initialiser(object, braces)?;
        Ok(self.temporary(object, values).into())
    }

    pub(super) fn compound_literal(&mut self, children: &mut Children) -> Checked<Operand> {
        Feature::Memory.require()?;
        let (span, ty) = (children.span, self.type_of(children)?);
        if self.types().unit(ty.unqualified) != ty.unqualified {
            return Err(invalid(span, "a compound literal cannot have a variable length"));
        }
        let object = self.hidden_object(&self.quote(span), span, ty);
        let values = self.initialiser(object, Element::of(children.values.next(), span)?)?;
        if !self.scopes.at_file_scope() || !values.iter().all(|&(_, value)| self.out.is_static(value)) {
            return Ok(self.temporary(object, values).into());
        }
        let declare = self.out.stmt(StmtKind::Declare { object, initialiser: Some(values) }, span);
        self.hoist(object, declare);
        Ok(self.variable(object, span))
    }
}
