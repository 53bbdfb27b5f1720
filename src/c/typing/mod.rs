//! Type checking, as one pass over the parse tree in postorder. Each node takes its children's [`Value`]s
//! from a stack and leaves its own, so depth costs no call stack.

mod access;
mod convert;
mod ctype;
mod declaration;
mod declarator;
mod entry;
mod function;
mod initialiser;
mod labels;
mod library;
mod operators;
mod output;
mod primary;
mod scope;
mod specifiers;
mod stand_in;
mod statement;
mod stdio;
mod unit;

use std::ops::Range;

use rustc_hash::FxHashMap;

pub use output::Output;
pub use stand_in::Wanted;
pub use unit::{Role, check};

use super::target::Target;
use super::{FunctionId, ObjectId, Remark};
use crate::base::limits::{Budget, Stop};
use crate::base::options::Options;
use crate::base::source::{Error, Source, Span};
use crate::c::syntax::{Kind, NodeId, Symbol, Tree, mistaken_arrow};
use convert::Operand;
use ctype::CType;
use function::definitions;

/// Expressions in the typed tree.
const MAX_EXPRESSIONS: usize = 4_000_000;

/// Why checking stopped.
struct Failure {
    error: Box<Error>,
    /// The text is C, but outside the language. That is no error in a function that is never reached.
    outside: bool,
}

type Checked<T> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure { error: Box::new(error), outside: false }
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Failure {
        Error::from(stop).into()
    }
}

impl Failure {
    fn deferred(error: Error) -> Failure {
        Failure { error: Box::new(error), outside: true }
    }
}

fn invalid(span: Span, message: impl Into<String>) -> Failure {
    Error::at(span, message).into()
}

fn outside(span: Span, construct: &str) -> Failure {
    Failure::deferred(Error::at(span, format!("{construct} is outside the language")))
}

/// What a node has turned out to be.
enum Value {
    Nothing,
    Operand(Operand),
    Type(CType),
    Keyword(crate::c::syntax::Keyword),
    /// They are on top of [`Checker::specifiers`] until the parent is done.
    Specifiers,
    Declarator(declarator::Declarator),
    Parameter(declarator::Parameter),
    Object(ObjectId),
    Element(initialiser::Element),
    Designator(Range<u32>),
    Statements(statement::Statements),
}

/// The values of a node's children, taken from the first.
struct Children {
    values: std::vec::IntoIter<Value>,
    span: Span,
}

impl Children {
    /// The grammar puts an expression here.
    fn operand(&mut self) -> Checked<Operand> {
        match self.values.next() {
            Some(Value::Operand(operand)) => Ok(operand),
            _ => Err(invalid(self.span, "expected an expression")),
        }
    }

    fn operands(&mut self) -> Vec<Operand> {
        self.values
            .by_ref()
            .filter_map(|value| if let Value::Operand(operand) = value { Some(operand) } else { None })
            .collect()
    }

    fn is_empty(&self) -> bool {
        self.values.len() == 0
    }
}

struct Checker<'a> {
    tree: &'a Tree,
    source: &'a Source<'a>,
    options: &'a Options,
    target: Target,
    budget: &'a Budget,
    role: Role,
    out: &'a mut Output,
    scopes: scope::Scopes,
    labels: labels::Labels,
    values: Vec<Value>,
    /// The specifiers of the declarations and type names that are open.
    specifiers: Vec<specifiers::Specifiers>,
    enums: Vec<specifiers::OpenEnum>,
    /// The contents of the braces in initialisers.
    braces: Vec<Vec<initialiser::Element>>,
    /// The `FunctionHead` of each function that the text defines.
    definitions: FxHashMap<Symbol, NodeId>,
    /// Those of them that have been declared or called.
    functions: FxHashMap<Symbol, FunctionId>,
    /// The function whose body is being checked.
    current: Option<FunctionId>,
    /// A function's head or body is being checked, so every name must be declared.
    in_function: bool,
    /// A later function's head is being read, for a call with no prototype.
    reading_ahead: bool,
    /// The variables outside functions that have no initialiser, declared or not, in order.
    uninitialised: Vec<ObjectId>,
    undeclared: Vec<ObjectId>,
    /// The variables that are nowhere defined: undeclared, or only `extern`.
    external: rustc_hash::FxHashSet<ObjectId>,
    /// The variables outside functions that have an initialiser.
    initialised: rustc_hash::FxHashSet<ObjectId>,
}

impl<'a> Checker<'a> {
    fn spelling(&self, symbol: Symbol) -> &'a str {
        &self.tree.symbols[symbol]
    }

    fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.out.program.remarks.push(Remark::warning(span, message));
    }

    /// An error about a name that is nowhere declared.
    fn missing(&self, span: Span, message: String) -> Error {
        self.tree.directives.blame_headers(Error::at(span, message))
    }

    /// Notes that the tree will not show how this text depends on the width of `int`.
    fn depend_on_width(&mut self, text: &str) {
        self.out.program.width_dependence.get_or_insert_with(|| text.to_owned());
    }

    /// Checks whole subtrees, and leaves their values on the stack.
    fn run(&mut self, nodes: Range<NodeId>) -> Checked<()> {
        for node in nodes {
            self.budget.spend(40)?;
            let span = self.tree[node].span;
            if self.out.program.exprs.len() > MAX_EXPRESSIONS {
                return Err(Error::limit(MAX_EXPRESSIONS, "operations").with_span(span).into());
            }
            let values = self.values.split_off(self.values.len() - self.tree[node].arity as usize);
            let finished = values.iter().filter(|value| matches!(value, Value::Specifiers)).count();
            let value = self.node(node, &mut Children { values: values.into_iter(), span })?;
            self.specifiers.truncate(self.specifiers.len() - finished);
            self.values.push(value);
        }
        Ok(())
    }

    fn node(&mut self, node: NodeId, children: &mut Children) -> Checked<Value> {
        let (kind, span) = (self.tree[node].kind, children.span);
        Ok(match kind {
            Kind::Outside(construct) => return Err(outside(span, construct)),
            Kind::Member => return Err(outside(span, "a member of a `struct`")),
            Kind::Arrow if self.in_function => return Err(outside(span, "a member of a `struct`")),
            Kind::Arrow => return Err(mistaken_arrow(self.source, self.tree[node - 1].span, span).into()),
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
            Kind::Enum => Value::Type(self.close_enum(span)?),
            Kind::Specifiers => self.combine_specifiers(children)?,
            Kind::DeclaredName(_) | Kind::Pointer { .. } | Kind::Array { .. } | Kind::Parameters => {
                Value::Declarator(self.declarator(kind, children)?)
            }
            Kind::TypeName => Value::Type(self.type_name(children)?),
            Kind::Parameter => Value::Parameter(self.parameter(children)),
            Kind::Declared => self.declared(node, children)?,
            Kind::Initialised => Value::Statements(self.initialised(children)?),
            Kind::Declaration => Value::Statements(self.declaration(children)?),
            Kind::StaticAssert => Value::Statements(self.static_assert(node, children)?),
            Kind::Braces | Kind::Designated => Value::Element(self.element(kind, children)?),
            Kind::Designator => Value::Designator(self.designator(children)?),
            Kind::FunctionHead => self.open_function(node, children)?,
            Kind::Function => self.close_function(node, children)?,
            Kind::Test => Value::Operand(children.operand()?),
            _ => Value::Statements(self.statement(node, children)?),
        })
    }
}
