//! The parse tree. Its nodes are in postorder, so one pass from left to right visits children before parents.

use super::operator::{BinaryOp, CompareOp, LogicalOp};
use super::preprocess::Directives;
use super::remark::Remark;
use super::token::{Attribute, Symbol, Symbols};
use crate::base::source::{Error, Span};
use std::ops::{Index, Range};

/// A node's place in the postorder.
pub type NodeId = usize;

#[derive(Clone, Debug)]
pub struct Tree {
    /// The last is the root, a [`Kind::Unit`].
    pub nodes: Vec<Node>,
    pub symbols: Symbols,
    /// The attributes that matter and that the grammar does not see, in order.
    pub attributes: Vec<(Symbol, Span)>,
    /// The clauses of ACSL, in order. Arithmetic within them is exact.
    pub annotations: Vec<Span>,
    /// The functions that are defined with a list of names, and then the types of those.
    pub old_style: Vec<Symbol>,
    /// The syntax error of each [`Kind::Unparsed`].
    pub unparsed: Vec<Error>,
    pub remarks: Vec<Remark>,
    pub directives: Directives,
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub kind: Kind,
    pub span: Span,
    /// How many children it has.
    pub arity: u32,
    /// How many nodes its subtree has, itself included.
    pub size: u32,
}

/// What a node is. The comments list its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Functions, declarations and statements, then perhaps an expression.
    Unit,
    /// C that the language leaves out, by its name.
    Outside(&'static str),
    /// The first child of whatever has a scope, so that a pass in postorder sees the scope open.
    ScopeStart,

    Name(Symbol),
    /// A name that is called.
    Callee(Symbol),
    Number(Symbol),
    Character(Symbol),
    /// One or more string literals side by side.
    String(Symbol),
    Parentheses,
    Prefix(Prefix),
    /// `x++` or `x--`.
    Postfix(BinaryOp),
    Binary(BinaryOp),
    Compare(CompareOp),
    Logical(LogicalOp),
    /// GNU C's `a ?: b` has two children.
    Conditional,
    Assign(Option<BinaryOp>),
    Comma,
    /// A type name and an expression.
    Cast,
    /// A type name or an expression.
    Sizeof,
    /// As `Sizeof`. GNU C's `__alignof__` gives what is `preferred` for a variable, which may be more.
    Alignof {
        preferred: bool,
    },
    /// A type name, a `MemberName`, then designators.
    Offsetof,
    /// A type name and braces.
    CompoundLiteral,
    /// The expression whose type chooses, then associations.
    Generic,
    /// A type name, unless it is the `default`, and an expression.
    Association,
    /// A `va_list` and a type name.
    VaArg,
    /// GNU C's test of two type names.
    Compatible,
    Subscript,
    /// The callee, then the arguments.
    Call,
    Member(Symbol),
    Arrow(Symbol),
    /// A block.
    StatementExpression,
    /// A scope's start, specifiers each followed by its binders, and the body.
    Quantifier {
        universal: bool,
    },
    Binder(Symbol),

    /// Specifiers, then any number of `Declared` and `Initialised`.
    Declaration,
    /// A declarator, then attributes.
    Declared,
    /// A `Declared` and its initialiser.
    Initialised,
    /// The condition, then perhaps the message.
    StaticAssert,
    /// A `FunctionHead` and a block.
    Function,
    /// Specifiers and a declarator.
    FunctionHead,
    /// Specifiers, then perhaps a declarator with no name.
    TypeName,
    Specifiers,
    Keyword(Keyword),
    TypedefName(Symbol),
    /// The width.
    BitInt,
    /// A type name or an expression.
    Typeof,
    /// Perhaps its argument, a type name or an expression.
    Attribute(Attribute),
    /// A `RecordHead`, the declarations of members, then attributes.
    Record,
    RecordHead(RecordKind, Option<Symbol>),
    RecordName(RecordKind, Symbol),
    /// Specifiers, then fields.
    Members,
    /// Perhaps a declarator, perhaps the width of a bit-field, then attributes.
    Field,
    /// It stands for members with a syntax error, which has this index in [`Tree::unparsed`].
    Unparsed(u16),
    /// An `EnumHead`, enumerators, then attributes.
    Enum,
    /// Perhaps the specifiers of its underlying type.
    EnumHead(Option<Symbol>),
    /// Perhaps its value.
    Enumerator(Symbol),
    EnumName(Symbol),
    DeclaredName(Symbol),
    /// Qualifiers and attributes, then perhaps an inner declarator.
    Pointer,
    /// Perhaps an inner declarator, a parameter's qualifiers, then perhaps the length.
    Array,
    /// Perhaps an inner declarator, then the parameters.
    Parameters,
    /// Specifiers, then perhaps a declarator.
    Parameter,
    Ellipsis,
    /// Initialisers, some of them `Designated`.
    Braces,
    /// Designators and an initialiser.
    Designated,
    /// An index, or the first and last of a range.
    Designator,
    /// The designator `.name`.
    MemberName(Symbol),

    Block,
    /// A lone `;`.
    Empty,
    ExpressionStatement,
    /// A keyword with its condition, such as `while (x)`.
    Test,
    /// A `Test`, and one or two statements.
    If,
    While,
    Do,
    Switch,
    /// A `ForHead` and a statement.
    For,
    /// A scope's start, the first clause and the condition as statements, then perhaps the step.
    ForHead,
    /// A value, or the first and last of a range.
    Case,
    Default,
    Label(Symbol),
    Goto(Symbol),
    /// A label and a statement. In a block a label stands alone.
    Labelled,
    Break,
    Continue,
    Return,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Plus,
    Minus,
    Complement,
    Not,
    Dereference,
    Address,
    /// `++x` or `--x`.
    Step(BinaryOp),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordKind {
    Struct,
    Union,
}

/// The words that make up a declaration's specifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Void,
    Bool,
    Char,
    Short,
    Int,
    Long,
    Int128,
    Signed,
    Unsigned,
    Float,
    Double,
    /// A type that the language leaves out, by its name.
    Outside(&'static str),
    Const,
    Volatile,
    Restrict,
    Typedef,
    Static,
    Extern,
    /// `auto`, which with no type beside it takes the initialiser's.
    Auto,
    Noreturn,
    Inline,
    /// `register` and others that change no value.
    Ignored,
}

impl Kind {
    pub fn is_expression(self) -> bool {
        use Kind::*;
        matches!(self, Name(_) | Number(_) | Character(_) | String(_) | Parentheses | Prefix(_) | Postfix(_))
            || matches!(
                self,
                Binary(_) | Compare(_) | Logical(_) | Conditional | Assign(_) | Comma | Cast | Sizeof
            )
            || matches!(self, Alignof { .. } | Offsetof | Subscript | Call | Member(_) | Arrow(_))
            || matches!(
                self,
                StatementExpression | Quantifier { .. } | CompoundLiteral | Generic | VaArg | Compatible
            )
    }
}

impl RecordKind {
    pub fn keyword(self) -> &'static str {
        if self == RecordKind::Union { "union" } else { "struct" }
    }
}

impl Keyword {
    pub fn names_type(self) -> bool {
        use Keyword::*;
        !matches!(
            self,
            Const | Volatile | Restrict | Typedef | Static | Extern | Auto | Noreturn | Inline | Ignored
        )
    }
}

impl Prefix {
    pub fn symbol(self) -> &'static str {
        match self {
            Prefix::Plus => "+",
            Prefix::Minus => "-",
            Prefix::Complement => "~",
            Prefix::Not => "!",
            Prefix::Dereference => "*",
            Prefix::Address => "&",
            Prefix::Step(BinaryOp::Add) => "++",
            Prefix::Step(_) => "--",
        }
    }
}

/// The children of the last of `nodes`, last first.
pub(super) fn children_backwards(nodes: &[Node]) -> impl Iterator<Item = NodeId> {
    let parent = nodes.len() - 1;
    let mut end = parent;
    (0..nodes[parent].arity).map(move |_| {
        let child = end - 1;
        end -= nodes[child].size as usize;
        child
    })
}

pub(super) fn declared_name(nodes: &[Node], mut declarator: NodeId) -> Option<(Symbol, Span)> {
    loop {
        let mut children = children_backwards(&nodes[..=declarator]);
        declarator = match nodes[declarator].kind {
            Kind::DeclaredName(name) => return Some((name, nodes[declarator].span)),
            Kind::Pointer => children.next()?,
            Kind::Initialised | Kind::Declared | Kind::Array | Kind::Parameters => children.last()?,
            _ => return None,
        };
    }
}

impl Tree {
    pub fn root(&self) -> NodeId {
        self.nodes.len() - 1
    }

    pub fn children(&self, node: NodeId) -> Vec<NodeId> {
        let mut children: Vec<NodeId> = children_backwards(&self.nodes[..=node]).collect();
        children.reverse();
        children
    }

    pub fn is_in_annotation(&self, span: Span) -> bool {
        let clause = self.annotations.get(self.annotations.partition_point(|clause| clause.end < span.end));
        clause.is_some_and(|clause| clause.start <= span.start)
    }

    /// The node and all below it.
    pub fn subtree(&self, node: NodeId) -> Range<NodeId> {
        node + 1 - self[node].size as usize..node + 1
    }

    /// The name that a declarator, a `Declared` or an `Initialised` declares.
    pub fn declared_name(&self, node: NodeId) -> Option<(Symbol, Span)> {
        declared_name(&self.nodes, node)
    }

    /// A word or an operator that stands for the node in a drawing.
    pub fn label(&self, node: NodeId) -> String {
        use Kind::*;
        let label = match self[node].kind {
            Name(text) | Callee(text) | Number(text) | Character(text) | String(text) | Binder(text) => {
                &self.symbols[text]
            }
            TypedefName(text) | DeclaredName(text) | Enumerator(text) | EnumName(text) => &self.symbols[text],
            Prefix(prefix) => prefix.symbol(),
            Postfix(op) => return format!("_{0}{0}", op.symbol()),
            Binary(op) => op.symbol(),
            Compare(op) => op.symbol(),
            Logical(op) => op.symbol(),
            Assign(op) => return format!("{}=", op.map_or("", BinaryOp::symbol)),
            Quantifier { universal } => {
                if universal {
                    "forall"
                } else {
                    "exists"
                }
            }
            Outside(construct) | Keyword(self::Keyword::Outside(construct)) => construct,
            Keyword(keyword) => return format!("{keyword:?}").to_ascii_lowercase(),
            Parentheses => "( )",
            Conditional => "? :",
            Comma => ",",
            Subscript | Array | Designator => "[ ]",
            Block | Braces => "{ }",
            Pointer => "*",
            Empty | ExpressionStatement => ";",
            Initialised | Designated => "=",
            EnumHead(_) => "enum",
            Alignof { .. } => "alignof",
            Unparsed(_) => "...",
            Attribute(self::Attribute::Aligned) => "aligned",
            Attribute(_) => "packed",
            RecordHead(record, None) => record.keyword(),
            RecordHead(record, Some(tag)) | RecordName(record, tag) => {
                return format!("{} {}", record.keyword(), &self.symbols[tag]);
            }
            Member(name) | MemberName(name) => return format!(".{}", &self.symbols[name]),
            Arrow(name) => return format!("->{}", &self.symbols[name]),
            Label(name) => return format!("{}:", &self.symbols[name]),
            Goto(name) => return format!("goto {}", &self.symbols[name]),
            kind => return format!("{kind:?}").to_ascii_lowercase(),
        };
        label.to_owned()
    }

    /// The node itself, or what its parentheses hold.
    pub fn unwrapped(&self, mut node: NodeId) -> NodeId {
        while self[node].kind == Kind::Parentheses {
            node -= 1;
        }
        node
    }
}

impl Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node]
    }
}
