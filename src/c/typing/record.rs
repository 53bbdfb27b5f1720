//! The types `struct` and `union`: tags, members and bit-fields (C17 6.7.2.1, 6.7.2.3).

use super::checker::{Checker, OpenRecord};
use super::failure::{Checked, Failure, invalid, outside};
use super::scope::{Binding, Name};
use super::value::{Children, Member, Value};
use crate::base::source::{Error, Span};
use crate::c::syntax::{Kind, NodeId, RecordKind, Symbol, is_in_capitals};
use crate::c::types::{Field, Members, Placer, RecordId};
use crate::c::{Qualified, Type};
use std::ops::Range;

/// Bodies inside bodies. C17 5.2.4.1 asks for 63.
const MAX_NESTING: usize = 63;
/// The members of one type, with those of its members.
const MAX_MEMBERS: u32 = 100_000;

impl Checker<'_> {
    pub(super) fn new_record(&mut self, kind: RecordKind, tag: Option<&str>) -> RecordId {
        self.out.program.types.record(kind, tag, self.unit)
    }

    /// The type that the tag has in scope, or with `here` in the innermost scope, or else a new one.
    fn tagged(&mut self, kind: RecordKind, tag: Symbol, here: bool, span: Span) -> Checked<RecordId> {
        let (name, text) = (Name::Tag(tag), self.spelling(tag));
        match if here { self.scopes.find_here(name) } else { self.scopes.find(name) } {
            Some(&Binding::Type(Qualified { unqualified: Type::Record(record), .. }))
                if self.types()[record].kind == kind =>
            {
                Ok(record)
            }
            Some(Binding::Refused(error)) => Err(self.refused_use(error.clone(), text, span)),
            Some(_) => Err(invalid(
                span,
                format!("`{text}` is the tag of something else than a `{}`", kind.keyword()),
            )),
            None => {
                let record =
                    self.library_record(kind, tag).unwrap_or_else(|| self.new_record(kind, Some(text)));
                self.scopes.bind(name, Binding::Type(Type::Record(record).into()));
                Ok(record)
            }
        }
    }

    pub(super) fn record_name(&mut self, kind: RecordKind, tag: Symbol, node: NodeId) -> Checked<Qualified> {
        // `struct s;` declares a new type, whatever the scopes around it have.
        let stands_alone = self.tree.nodes[node + 1..]
            .get(1)
            .is_some_and(|parent| parent.kind == Kind::Declaration && parent.size == 3);
        Ok(Type::Record(self.tagged(kind, tag, stands_alone, self.tree[node].span)?).into())
    }

    pub(super) fn open_record(
        &mut self,
        kind: RecordKind,
        tag: Option<Symbol>,
        head: NodeId,
    ) -> Checked<Value> {
        let span = self.tree[head].span;
        if self.records.len() == MAX_NESTING {
            return Err(Error::limit(MAX_NESTING, "nested structs and unions").with_span(span).into());
        }
        let record = match tag {
            Some(tag) => self.tagged(kind, tag, true, span)?,
            None => self.new_record(kind, None),
        };
        let is_new =
            self.types()[record].members.is_none() && self.records.iter().all(|open| open.record != record);
        self.records.push(OpenRecord { record, head, before: self.depths() });
        if !is_new {
            let name = self.types().spell(Type::Record(record));
            return Err(Failure::deferred(Error::at(span, format!("`{name}` is defined twice"))));
        }
        match self.tree.directives.skipped_before(span).filter(|headers| headers.contains("pack")) {
            Some(headers) => Err(outside(span, &format!("the packing that {headers} may set"))),
            None => Ok(Value::Nothing),
        }
    }

    pub(super) fn member(&mut self, children: &mut Children) -> Checked<Member> {
        let (declarator, span) = (children.declarator(), children.span);
        let (name, ty) = (declarator.name.map(|(name, _)| name), self.derive(declarator)?.ty());
        let width = match children.next_if(|value| matches!(value, Value::Operand(_))) {
            Some(Value::Operand(width)) => Some(self.required_constant(&width)?),
            _ => None,
        };
        let fits = |width: i128| {
            ty.unqualified.int().is_some_and(|int| (name.is_some().into()..=int.bits.into()).contains(&width))
        };
        if width.is_some_and(|width| !fits(width)) {
            let message = format!("a bit-field of type `{}` cannot have this width", self.types().spell(ty));
            return Err(Failure::deferred(Error::at(span, message)));
        }
        let modifiers = children.modifiers().or(self.open_specifiers().modifiers);
        Ok(Member { name, ty, width: width.map(|width| width as u32), modifiers, span })
    }

    /// The members of one declaration. With no declarator, a `struct` or `union` with no tag is an anonymous member.
    pub(super) fn member_declaration(&mut self, node: NodeId, children: &mut Children) -> Vec<Member> {
        let (mut members, specifiers) = (children.members(), self.open_specifiers());
        let mut words = self.tree.children(node - 1).into_iter();
        if members.is_empty()
            && words.any(|word| self.tree[word].kind == Kind::Record)
            && matches!(specifiers.ty.unqualified, Type::Record(record) if self.types()[record].tag.is_none())
        {
            let modifiers = specifiers.modifiers;
            members.push(Member {
                name: None,
                ty: specifiers.ty,
                width: None,
                modifiers,
                span: children.span,
            });
        }
        members
    }

    pub(super) fn close_record(&mut self, children: &mut Children) -> Checked<Qualified> {
        let record = self.records.last().expect("its head came before").record;
        let (members, own) = (children.members(), children.modifiers());
        let (mut placer, mut fields) = (Placer::new(self.types()[record].kind, own.pack), Vec::new());
        for (at, &Member { name, ty, width, modifiers, span }) in members.iter().enumerate() {
            let layout = match ty.unqualified {
                Type::VariableArray(..) => return Err(outside(span, "a member of variable length")),
                // A flexible array member takes no room.
                Type::Array(element, None) if at + 1 == members.len() => {
                    self.layout(Qualified { unqualified: Type::Array(element, Some(0)), ..ty }, span)?
                }
                _ => self.layout(ty, span)?,
            };
            let (packed, aligned) = (own.packed || modifiers.packed, modifiers.aligned);
            let (offset, align) = match width {
                Some(width) => (placer.bit_field(layout, (width, name.is_some()), packed, aligned), 1),
                None => placer.member(layout, packed, aligned),
            };
            if name.is_some() || width.is_none() {
                fields.push(Field {
                    name: name.map(|name| self.spelling(name).into()),
                    ty,
                    offset,
                    width,
                    align,
                });
            }
        }
        let (mut depth, mut weight) = (1, fields.len() as u32);
        for inner in fields
            .iter()
            .filter_map(|field| self.types().members(self.types().innermost(field.ty.unqualified)))
        {
            (depth, weight) = (depth.max(inner.depth + 1), weight.saturating_add(inner.weight));
        }
        let limit = |most, what| Err(Failure::deferred(Error::limit(most, what).with_span(children.span)));
        if depth as usize > MAX_NESTING {
            return limit(MAX_NESTING, "nested structs and unions");
        } else if weight > MAX_MEMBERS {
            return limit(MAX_MEMBERS as usize, "members of one type, with those of its members");
        }
        self.records.pop();
        let layout = placer.finish(own.last_aligned);
        self.types_mut()[record].members.get_or_insert(Ok(Members { fields, layout, depth, weight }));
        Ok(Type::Record(record).into())
    }

    /// Gives the open type the error in place of members, and says at which node its body ends.
    pub(super) fn abandon_record(&mut self, open: OpenRecord, failed: NodeId, error: Error) -> NodeId {
        self.unwind(open.before, open.head);
        let is_its_end = |&node: &NodeId| {
            self.tree[node].kind == Kind::Record && self.tree.subtree(node).start == open.head
        };
        let end = (failed..).find(is_its_end).expect("a head has a body");
        self.refuse_names(failed + 1..end, &error);
        self.types_mut()[open.record].members = Some(Err(error));
        self.values.push(Value::Type(Type::Record(open.record).into()));
        end
    }

    /// Makes the error that of the tags and enumerators which these nodes would have declared.
    pub(super) fn refuse_names(&mut self, nodes: Range<NodeId>, error: &Error) {
        for node in nodes {
            let name = match self.tree[node].kind {
                Kind::Enumerator(name) => Name::Ordinary(name),
                Kind::RecordHead(_, Some(tag)) | Kind::EnumHead(Some(tag)) => Name::Tag(tag),
                _ => continue,
            };
            self.scopes.bind(name, Binding::Refused(error.clone()));
        }
    }

    /// In `struct s { ... } PACKED;` the name may be a skipped header's macro for an attribute.
    pub(super) fn doubt_layout(&mut self, ty: Type, name: &str, span: Span) {
        let follows_body = self.source.around(span.start).0.trim_end().ends_with('}');
        if let Type::Record(record) = ty
            && follows_body
            && (is_in_capitals(name) || name.starts_with('_'))
            && self.tree.directives.skipped_before(span).is_some()
        {
            let error = self.missing(span, format!("`{name}` may be a macro that changes this layout"));
            self.types_mut()[record].members = Some(Err(error));
        }
    }

    pub(super) fn members(&self, record: RecordId, span: Span) -> Checked<&Members> {
        let name = || self.types().spell(Type::Record(record));
        match &self.types()[record].members {
            Some(Ok(members)) => Ok(members),
            Some(Err(error)) => Err(self.refused_use(error.clone(), &name(), span)),
            None => Err(Failure::deferred(self.missing(span, format!("`{}` is not defined", name())))),
        }
    }

    /// The positions of the anonymous members that hold the member of this name, and then its own.
    pub(super) fn path_to_member(&self, ty: Type, name: Symbol, span: Span) -> Checked<Vec<usize>> {
        let text = self.spelling(name);
        if let Type::Record(record) = ty {
            self.budget.spend(self.members(record, span)?.fields.len() as u64)?;
        }
        let advice = if ty.is_pointer() { "; through a pointer, write `->`" } else { "" };
        self.find_member(ty, text).ok_or_else(|| {
            invalid(span, format!("`{}` has no member `{text}`{advice}", self.types().spell(ty)))
        })
    }

    fn find_member(&self, ty: Type, wanted: &str) -> Option<Vec<usize>> {
        self.types().fields(ty).iter().enumerate().find_map(|(at, field)| match &field.name {
            Some(name) => (**name == *wanted).then(|| vec![at]),
            None => Some([vec![at], self.find_member(field.ty.unqualified, wanted)?].concat()),
        })
    }
}
