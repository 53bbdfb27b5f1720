//! The state of the checker, and the pass over the nodes.

use super::annotated::Annotated;
use super::failure::{Checked, Failure, outside};
use super::output::Output;
use super::prototype::VariableLength;
use super::scope::{Labels, Scopes, Unclaimed};
use super::value::{Children, Designator, Element, Modifiers, Value};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::TargetOptions;
use crate::base::source::{Error, Source, Span};
use crate::c::syntax::{Keyword, Kind, NodeId, Symbol, Tree};
use crate::c::target::Target;
use crate::c::types::RecordId;
use crate::c::{FunctionId, Int, ObjectId, Qualified, Remark, Types};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Expressions in the typed tree.
pub(super) const MAX_EXPRESSIONS: usize = 4_000_000;

/// What a text is to its program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Alone,
    /// It only defines functions for the claim.
    Answer,
    Claim,
    /// It is another translation unit of the text that says what to check.
    Linked,
    /// It is the model of one library function.
    Library,
}

#[derive(Clone, Copy, Default)]
pub struct Specifiers {
    pub ty: Qualified,
    pub modifiers: Modifiers,
    pub span: Span,
    /// `typedef`, `static` or `extern`.
    pub storage: Option<Keyword>,
    /// The type is to be the initialiser's.
    pub inferred: bool,
    pub noreturn: bool,
}

/// An enum whose closing brace is still to come.
pub struct OpenEnum {
    pub tag: Option<Symbol>,
    /// The type that C23's `enum name : type` gives.
    pub fixed: Option<Int>,
    pub enumerators: Vec<(Symbol, i128)>,
}

/// A `struct` or `union` whose closing brace is still to come.
pub struct OpenRecord {
    pub record: RecordId,
    pub head: NodeId,
    pub before: Depths,
}

/// How much the checker has open, to go back to after a failure.
#[derive(Clone, Copy, Default)]
pub struct Depths {
    values: usize,
    specifiers: usize,
    enums: usize,
    records: usize,
    scopes: usize,
    reading_ahead: bool,
}

pub(super) struct Checker<'a> {
    pub tree: &'a Tree,
    pub source: &'a Source<'a>,
    pub options: &'a TargetOptions,
    pub chosen_function: Option<&'a str>,
    pub target: Target,
    pub budget: &'a Budget,
    pub role: Role,
    /// Tells its text from the others of the program.
    pub unit: u32,
    pub out: &'a mut Output,
    pub scopes: Scopes,
    pub labels: Labels,
    pub annotations: Annotated,
    pub values: Vec<Value>,
    /// The specifiers of the declarations and type names that are open.
    pub specifiers: Vec<Specifiers>,
    pub enums: Vec<OpenEnum>,
    pub records: Vec<OpenRecord>,
    /// The node that is being checked.
    pub node: NodeId,
    /// The declarations of hidden objects, which the nearest block around each takes.
    pub temporaries: Vec<Unclaimed<()>>,
    /// In the order of their nodes.
    pub lengths: Vec<VariableLength>,
    /// The contents of the braces in initialisers.
    pub braces: Vec<Vec<Element>>,
    /// The `FunctionHead` of each function that the text defines.
    pub definitions: FxHashMap<Symbol, NodeId>,
    /// Those of them that have been declared or called.
    pub functions: FxHashMap<Symbol, FunctionId>,
    /// Among several units, the names that this one does not share.
    pub internal: rustc_hash::FxHashSet<Symbol>,
    /// The function whose body is being checked.
    pub current: Option<FunctionId>,
    /// A function's head or body is being checked, so every name must be declared.
    pub in_function: bool,
    /// A later function's head is being read, for a call with no prototype.
    pub reading_ahead: bool,
    /// The variables outside functions that have no initialiser, declared or not, in order.
    pub uninitialised: Vec<ObjectId>,
    pub undeclared: Vec<ObjectId>,
    /// The variables that are nowhere defined: undeclared, or only `extern`.
    pub external: rustc_hash::FxHashSet<ObjectId>,
    /// The variables outside functions that have an initialiser.
    pub initialised: rustc_hash::FxHashSet<ObjectId>,
}

impl<'a> Checker<'a> {
    pub fn new(
        (tree, source): (&'a Tree, &'a Source<'a>),
        role: Role,
        out: &'a mut Output,
        options: &'a TargetOptions,
        budget: &'a Budget,
    ) -> Result<Checker<'a>, Error> {
        let heads = (0..tree.nodes.len()).filter(|&node| tree[node].kind == Kind::FunctionHead);
        let target = Target::new(options)?;
        out.program.types.model = target.data_model();
        out.units += 1;
        let is_linked = out.linkage.is_in_use() && role != Role::Library;
        let linkage = is_linked.then_some(&out.linkage);
        let (uninitialised, initialised, external) = linkage.map_or_else(Default::default, |earlier| {
            (earlier.uninitialised.clone(), earlier.initialised.clone(), earlier.external.clone())
        });
        Ok(Checker {
            tree,
            source,
            options,
            chosen_function: None,
            target,
            budget,
            role,
            unit: out.units,
            out,
            scopes: Default::default(),
            labels: Default::default(),
            annotations: Annotated::default(),
            values: Vec::new(),
            specifiers: Vec::new(),
            enums: Vec::new(),
            records: Vec::new(),
            node: 0,
            temporaries: Vec::new(),
            lengths: Vec::new(),
            braces: Vec::new(),
            definitions: heads.filter_map(|head| Some((tree.declared_name(head - 1)?.0, head))).collect(),
            functions: Default::default(),
            internal: if is_linked { super::linked_names::internal_names(tree) } else { Default::default() },
            current: None,
            in_function: false,
            reading_ahead: false,
            uninitialised,
            undeclared: Vec::new(),
            external,
            initialised,
        })
    }

    pub fn spelling(&self, symbol: Symbol) -> &'a str {
        &self.tree.symbols[symbol]
    }

    pub fn types(&self) -> &Types {
        &self.out.program.types
    }

    pub fn types_mut(&mut self) -> &mut Types {
        &mut self.out.program.types
    }

    pub fn depths(&self) -> Depths {
        Depths {
            values: self.values.len(),
            specifiers: self.specifiers.len(),
            enums: self.enums.len(),
            records: self.records.len(),
            scopes: self.scopes.depth(),
            reading_ahead: self.reading_ahead,
        }
    }

    /// Drops what has been opened since the node `first`, before which there were these depths.
    pub fn unwind(&mut self, depths: Depths, first: NodeId) {
        self.values.truncate(depths.values);
        self.specifiers.truncate(depths.specifiers);
        self.enums.truncate(depths.enums);
        self.records.truncate(depths.records);
        self.scopes.close_to(depths.scopes);
        self.labels.forget_from(first);
        self.temporaries.retain(|temporary| temporary.node < first);
        self.lengths.retain(|length| length.owner < first);
        self.reading_ahead = depths.reading_ahead;
    }

    pub fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.out.program.remarks.push(Remark::warning(span, message));
    }

    /// An error about a name that is nowhere declared.
    pub fn missing(&self, span: Span, message: String) -> Error {
        self.tree.directives.blame_headers(Error::at(span, message))
    }

    /// Notes that the tree will not show how this text depends on the width of `int`.
    pub fn depend_on_width(&mut self, text: &str) {
        self.out.program.width_dependence.get_or_insert_with(|| text.to_owned());
    }

    /// Checks whole subtrees, and leaves their values on the stack.
    pub fn run(&mut self, nodes: Range<NodeId>) -> Checked<()> {
        let mut node = nodes.start;
        while node < nodes.end {
            if let Err(failure) = self.visit(node) {
                let Some(open) = self
                    .records
                    .pop_if(|open| Feature::Memory.is_built() && failure.outside && open.head >= nodes.start)
                else {
                    return Err(failure);
                };
                node = self.abandon_record(open, node, *failure.error);
            }
            node += 1;
        }
        Ok(())
    }

    fn visit(&mut self, node: NodeId) -> Checked<()> {
        self.budget.spend(40)?;
        let span = self.tree[node].span;
        self.node = node;
        if self.out.program.exprs.len() > MAX_EXPRESSIONS {
            return Err(Error::limit(MAX_EXPRESSIONS, "operations").with_span(span).into());
        }
        let values = self.values.split_off(self.values.len() - self.tree[node].arity as usize);
        let finished = values.iter().filter(|value| matches!(value, Value::Specifiers)).count();
        let value = self.node(node, &mut Children { values: values.into_iter(), span })?;
        self.specifiers.truncate(self.specifiers.len() - finished);
        self.values.push(value);
        Ok(())
    }

    fn node(&mut self, node: NodeId, children: &mut Children) -> Checked<Value> {
        let (kind, span) = (self.tree[node].kind, children.span);
        Ok(match kind {
            Kind::Outside(construct) => return Err(outside(span, construct)),
            Kind::Unparsed(error) => {
                let error = self.tree.unparsed[usize::from(error)].clone();
                return Err(Failure::deferred(self.tree.directives.blame_headers(error)));
            }
            Kind::RecordName(..)
            | Kind::RecordHead(..)
            | Kind::Field
            | Kind::Members
            | Kind::Record
            | Kind::Designator
                if !Feature::Memory.is_built() =>
            {
                return Err(Error::needs_extended().into());
            }
            Kind::ScopeStart => {
                self.scopes.open();
                Value::Nothing
            }
            Kind::Unit | Kind::Callee(_) | Kind::Ellipsis => Value::Nothing,
            _ if kind.is_expression() => Value::Operand(self.expression(node, children)?),
            Kind::Binder(name) => Value::Object(self.binder(name, span)?),
            Kind::Keyword(keyword) => self.keyword(keyword, span)?,
            Kind::TypedefName(name) => Value::Type(self.typedef_name(name, span)?),
            Kind::BitInt => Value::Type(self.bit_int(children)?),
            Kind::Typeof => Value::Type(self.type_of(children)?),
            Kind::EnumName(tag) => Value::Type(self.enum_name(tag, span)?),
            Kind::EnumHead(tag) => self.open_enum(tag, children)?,
            Kind::Enumerator(name) => self.enumerator(name, children)?,
            Kind::Enum => Value::Type(self.close_enum(children)?),
            Kind::Attribute(attribute) => Value::Modifiers(self.attribute(attribute, children)?),
            Kind::RecordName(kind, tag) => Value::Type(self.record_name(kind, tag, node)?),
            Kind::RecordHead(kind, tag) => self.open_record(kind, tag, node)?,
            Kind::Field => Value::Members(vec![self.member(children)?]),
            Kind::Members => Value::Members(self.member_declaration(node, children)),
            Kind::Record => Value::Type(self.close_record(children)?),
            Kind::Specifiers => self.combine_specifiers(children)?,
            Kind::DeclaredName(_) | Kind::Pointer | Kind::Array | Kind::Parameters => {
                Value::Declarator(self.declarator(node, children)?)
            }
            Kind::TypeName => Value::Type(self.type_name(children)?),
            Kind::Parameter => Value::Parameter(self.parameter(children)?),
            Kind::Declared => self.declared(node, children)?,
            Kind::Initialised => Value::Statements(self.initialised(node, children)?),
            Kind::Declaration => Value::Statements(self.declaration(node, children)?),
            Kind::StaticAssert => Value::Statements(self.static_assert(node, children)?),
            Kind::Braces | Kind::Designated => Value::Element(self.element(kind, children)?),
            Kind::Designator => Value::Designator(Designator::Indices(self.indices(children)?)),
            Kind::MemberName(name) => Value::Designator(Designator::Member(name)),
            Kind::FunctionHead => self.open_function(node, children)?,
            Kind::Function => self.close_function(node, children)?,
            Kind::Association => self.association(children)?,
            Kind::Test => Value::Operand(children.operand()?),
            _ => Value::Statements(self.statement_as_block(node, children)?),
        })
    }
}
