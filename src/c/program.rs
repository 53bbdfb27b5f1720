//! The typed tree: what a source means, with every name resolved and every conversion explicit.
//!
//! Nodes live in flat arenas, and each node has at most one parent. The tree may be as deep as the source
//! is long, so nothing may recurse over it.
//!
//! Memory is a set of [`Object`]s, each a row of bytes. A pointer belongs to the object that it was derived from.

use super::builtin::Builtin;
use std::ops::{Index, Range};
use std::rc::Rc;

use super::types::{BitField, Part, Qualified, SignatureId, Type, Types};
use crate::base::source::{Error, Span};
use crate::base::word::Word;
pub use crate::c::syntax::{BinaryOp, CompareOp, LogicalOp, Remark};
use rustc_hash::FxHashSet;

/// The input that is 1 where an allocation returns null.
pub const ALLOCATION_FAILS: &str = "allocation fails";

/// A compiled source.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// An expression's operands come before it.
    pub exprs: Vec<Expr>,
    pub types: Types,
    pub stmts: Vec<Stmt>,
    pub objects: Vec<Object>,
    pub functions: Vec<Function>,
    pub form: Form,
    /// What to check. There is exactly one, except that [`Form::Functions`] has one for each function.
    pub entries: Vec<Entry>,
    pub remarks: Vec<Remark>,
    /// Some label [is a loop](StmtKind::Label).
    pub has_backward_goto: bool,
    /// What each [`Builtin::Misuse`] does wrong.
    pub misuses: Vec<Misuse>,
    /// What each [`Builtin::Unmodelled`] would do.
    pub gaps: Vec<String>,
    /// An `#if` that a skipped header could turn, so that this may not be the program that was meant.
    pub doubt: Option<Remark>,
    /// Text whose meaning was settled while compiling, and is another at another width of `int`.
    pub width_dependence: Option<String>,
    /// The lengths of the objects that an entry makes for its pointers, and of what it reads. A bounded search limits them.
    pub sizes: FxHashSet<ExprId>,
    /// Some loop has an annotation.
    pub has_invariants: bool,
    /// The line that is asked about, which has [`Builtin::Arrive`] before its statements.
    pub goal_line: Option<u32>,
    /// The functions that would be entries, each with why it cannot be checked.
    pub unchecked: Vec<(String, Error)>,
}

/// A call that breaks the contract of a library function.
#[derive(Clone, Debug)]
pub struct Misuse {
    pub message: String,
    /// Of C17.
    pub clause: Rc<str>,
}

/// What kind of source it was.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// One expression and nothing else.
    #[default]
    BareFormula,
    /// Declarations, functions or statements, then a final expression.
    Expression,
    /// A whole program. The entry's last statement calls `main`.
    Main,
    /// Top-level statements with no final expression.
    Statements,
    /// Only functions. Each entry calls one with inputs for its parameters.
    Functions,
}

/// One run: give `inputs` their values, run `body`, then evaluate `value`.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    /// The function that the run calls, in [`Form::Main`] and [`Form::Functions`].
    pub function: Option<FunctionId>,
    /// Static objects with distinct names, in order of appearance. They hold numbers from the start, and no
    /// [`StmtKind::Declare`] of the run names them.
    pub inputs: Vec<ObjectId>,
    /// It declares every other static object that the run can reach.
    pub body: Vec<StmtId>,
    /// A number: the final expression, or in [`Form::Functions`] the call if it returns one.
    pub value: Option<ExprId>,
    /// The functions that the run can take the addresses of.
    pub addressed_functions: Vec<FunctionId>,
    /// What a verdict on it takes for granted.
    pub assumptions: Vec<Remark>,
    /// The blocks that it makes for its pointers, and those that fill the inputs which hold pointers.
    pub blocks: Vec<ObjectId>,
    /// What a caller can see afterwards, beside the `inputs` and the `value`: such blocks, the globals that hold
    /// pointers, and a result that is no number.
    pub visible: Vec<ObjectId>,
    /// It evaluates some of the program's [sizes](Program::sizes).
    pub has_sizes: bool,
    /// The objects that the function's arguments are read from. One that holds a pointer is not among the `inputs`.
    pub arguments: Vec<ObjectId>,
}

/// A variable, a parameter, a literal, or all the blocks that one call allocates.
#[derive(Clone, Debug, Default)]
pub struct Object {
    pub name: String,
    /// Its name where it is declared, or first used if it is not.
    pub span: Span,
    /// For a block, the array that its bytes are named after.
    pub ty: Qualified,
    /// In bytes. It is 0 where that is known only at run time.
    pub size: u64,
    pub align: u32,
    pub storage: Storage,
    /// It lives only as long as a block or a call.
    pub automatic: bool,
    /// It is declared `static` in a block, so only its function can name it.
    pub private: bool,
    /// The source does not name it: it is a temporary, or belongs to the library.
    pub hidden: bool,
    /// Some expression takes its address.
    pub addressed: bool,
    /// It is a `restrict` pointer.
    pub restrict: bool,
    /// A string literal's bytes, with the terminator.
    pub literal: Option<Rc<[u8]>>,
    /// For an input that has an initialiser, the parts that this would not leave 0.
    pub initial: Vec<(Part, Word)>,
    /// The ranges of bits that its initialiser gives no value: padding, and the rest of a union.
    pub unspecified: Vec<Range<u64>>,
    /// Writing it, which takes a pointer, is a fault.
    pub constant: bool,
    /// Each read is a fresh input.
    pub volatile: bool,
    /// A scalar input of which only "is it 0?" is ever asked.
    pub truth_only: bool,
}

impl Object {
    /// Whether it has a type of its own. Else it takes the types of what is stored in it (C17 6.5p6).
    pub fn is_declared(&self) -> bool {
        !matches!(self.storage, Storage::Block(_))
    }

    /// Only its name reaches it, and only as a whole.
    pub fn is_plain_scalar(&self) -> bool {
        self.ty.unqualified.is_scalar() && !self.addressed
    }

    /// What C writes before its name for a pointer to it.
    pub fn address_of(&self) -> &'static str {
        if self.ty.unqualified.is_array() { "" } else { "&" }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Storage {
    /// One instance for the run: globals, `static` locals, string literals, and all outside functions.
    #[default]
    Static,
    /// One instance for each call of its function.
    Local,
    /// One instance for each run of a [`Builtin::Allocate`].
    Block(Owner),
}

/// Who ends the life of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    /// `free`.
    Heap,
    /// The return from the function that called `alloca`.
    Stack,
    /// Code that the source does not show. The block's bytes are inputs.
    Outside,
}

/// A function. Those that an entry can reach are complete; the others may have an empty body.
#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    /// Its name in its definition.
    pub span: Span,
    /// The closing brace, where a run without `return` ends.
    pub end: Span,
    pub signature: SignatureId,
    pub returns: Type,
    /// A variadic function has one more than its signature, which points at the other arguments.
    pub parameters: Vec<ObjectId>,
    /// If its address is taken, the object that stands for it where that is used as an integer.
    pub code: Option<ObjectId>,
    /// It is the model of a library function. All its text has the place of the call.
    pub is_library: bool,
    /// It stands for one call of a function with no body, which whoever defines that can see.
    pub is_external: bool,
    pub body: Vec<StmtId>,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// `void`, a scalar, a `struct` or a `union`. Arrays and functions are not values: they have decayed.
    pub ty: Type,
    /// Without its own parentheses. What comes from a macro's body has the span of the macro's use.
    pub span: Span,
    /// It or a part of it assigns, calls a function or can end the run, so the order of evaluation may matter.
    pub effects: bool,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// The bits of a number.
    Constant(Word),
    /// A new input each time it is evaluated, named after this text: a `nondet` call, or what `scanf` reads.
    Fresh(String),
    Read(Place),
    /// Evaluates the place, then `value`, which has the place's type, and stores it. It gives what it stored,
    /// or for `x++` and `x--` what was there before.
    Assign {
        place: Place,
        value: ExprId,
        postfix: bool,
    },
    /// Reads the place of the nearest enclosing `Assign`, of whose `value` it is the first leaf evaluated.
    /// So `c += n` is `c = (char)((int)Old + n)`, and `x++` is `x = Old + 1`.
    Old,
    /// Between scalars, or to `void`, which drops the value. An integer wraps, and `_Bool` compares with 0. A pointer
    /// that goes to an integer and back keeps its object.
    Convert(Conversion, ExprId),
    Unary(UnaryOp, ExprId),
    /// Both operands have the node's type, except that a shift's count keeps its own promoted type.
    Binary(BinaryOp, ExprId, ExprId),
    /// Two numbers of one type, or two pointers. Ordering pointers into two objects is a fault.
    Compare(CompareOp, ExprId, ExprId),
    /// Integers of any two types.
    Logical(LogicalOp, ExprId, ExprId),
    /// An integer condition, and two arms of the node's type.
    Conditional(ExprId, ExprId, ExprId),
    /// The first operand's value is not used.
    Comma(ExprId, ExprId),
    /// A pointer to the object's first byte.
    Address(ObjectId),
    Function(FunctionId),
    /// The pointer to a member, so many bytes on.
    Member(ExprId, u64),
    /// `pointer + index * stride` bytes, computed exactly; `index` has any integer type. With a `bound` it is a fault
    /// unless `0 <= index < bound`, and else to go before the object or its row, or more than one past it.
    Offset {
        pointer: ExprId,
        index: ExprId,
        stride: i64,
        bound: Option<u64>,
    },
    /// `(left - right) / stride`. Pointers into two objects are a fault.
    Distance {
        left: ExprId,
        right: ExprId,
        stride: u64,
    },
    /// The arguments have the parameters' types. The value is not used, so that a missing `return` is no
    /// fault, exactly where `used` is false.
    Call {
        callee: Callee,
        arguments: Vec<ExprId>,
        used: bool,
    },
    Builtin(Builtin, Vec<ExprId>),
    /// The variables are integer scalars with no `Declare`. What the body writes does not outlast it.
    Quantifier {
        universal: bool,
        variables: Vec<ObjectId>,
        body: ExprId,
    },
    /// GNU C's `({ statements; value; })`. No jump enters or leaves it.
    Statements(Vec<StmtId>, Option<ExprId>),
}

#[derive(Clone, Copy, Debug)]
pub enum Callee {
    Named(FunctionId),
    /// The first argument points at the function, which must have this type.
    Pointer(SignatureId),
}

/// What is read or written.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// A whole object that is no array.
    Object(ObjectId),
    /// What this pointer points at.
    Pointee(ExprId, Lvalue),
}

/// What the way to a place says about an access to it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lvalue {
    /// What its address must be a multiple of, unless that is 0 or 1.
    pub align: u32,
    pub volatile: bool,
    /// The object must have the type of the access. It need not in a union, and does where it is named.
    pub is_typed: bool,
    pub bits: Option<BitField>,
}

/// Why a value changes type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    /// The integer promotions.
    Promotion,
    /// The usual arithmetic conversions, after any promotion.
    Balancing,
    /// As if by assignment: also initialisers, arguments and `return`.
    Assignment,
    Cast,
    /// The pointer to a part of an object, of this many bytes, which must stay within that row (C17 6.5.6p8).
    Row(u64),
}

/// The operand of `Negate` and `Complement` has the node's type; that of `Not` is any integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Complement,
    Not,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    /// For a loop, `if` or `switch`, only its head, such as `while (x)`.
    pub span: Span,
}

/// Conditions are integers of any type.
#[derive(Clone, Debug)]
pub enum StmtKind {
    /// Its value is not used.
    Expr(ExprId),
    /// Starts the object's life, or if an enclosing block has done so, only sets it. With no initialiser it is
    /// uninitialised. With one, the listed parts get their values, in order, and all others are 0.
    Declare {
        object: ObjectId,
        initialiser: Option<Vec<(Part, ExprId)>>,
    },
    /// The life of the objects that it directly declares ends with it.
    Block(Vec<StmtId>),
    If {
        condition: ExprId,
        then: StmtId,
        otherwise: Option<StmtId>,
    },
    /// All three loops; `do` has `test_first` false. `continue` goes to `step`, whose value is not used.
    Loop {
        condition: Option<ExprId>,
        body: StmtId,
        step: Option<ExprId>,
        test_first: bool,
        /// The clauses of its annotation, which are evaluated before each round and before a first test.
        invariant: Option<ExprId>,
    },
    /// Jumps to the label of the matching case, else to that of `default`, else past `body`.
    Switch {
        value: ExprId,
        cases: Vec<Case>,
        default: Option<StmtId>,
        body: StmtId,
    },
    /// A name, `case` or `default`. It `is_loop` if a later `goto` goes back to it.
    Label {
        is_loop: bool,
    },
    Goto(StmtId),
    Break,
    Continue,
    /// The value has the function's type. With none, a function that should give one ends without it.
    Return(Option<ExprId>),
}

/// The values `low..=high`, in the type of the switch. They differ only in GNU C's `case 1 ... 5`.
#[derive(Clone, Debug)]
pub struct Case {
    pub low: Word,
    pub high: Word,
    pub label: StmtId,
}

macro_rules! arena_index {
    ($($id:ident => $field:ident: $node:ty),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub u32);

        impl $id {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Index<$id> for Program {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.$field[id.index()]
            }
        }
    )*};
}

arena_index!(
    ExprId => exprs: Expr,
    StmtId => stmts: Stmt,
    ObjectId => objects: Object,
    FunctionId => functions: Function
);
