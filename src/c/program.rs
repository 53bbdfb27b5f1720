//! The typed tree: what a source means, with every name resolved and every conversion explicit.
//!
//! Nodes live in flat arenas, and each node has at most one parent. The tree may be as deep as the source
//! is long, so nothing may recurse over it.
//!
//! Memory is a set of [`Object`]s, each a flat row of cells. A pointer is an object and an offset in cells,
//! and is never null.

use std::ops::Index;
use std::rc::Rc;

use super::types::{Qualified, Type, Types};
use crate::base::source::Span;
use crate::base::word::Word;
pub use crate::c::syntax::{BinaryOp, CompareOp, LogicalOp, Remark};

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
    /// An `#if` that a skipped header could turn, so that this may not be the program that was meant.
    pub doubt: Option<Remark>,
    /// Text whose meaning was settled while compiling, and is another at another width of `int`.
    pub width_dependence: Option<String>,
}

/// A call that breaks the contract of a library function.
#[derive(Clone, Debug)]
pub struct Misuse {
    pub message: String,
    /// Of C17.
    pub clause: &'static str,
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
    /// Static objects with distinct names, in order of appearance. They hold integers from the start, and no
    /// [`StmtKind::Declare`] of the run names them.
    pub inputs: Vec<ObjectId>,
    /// It declares every other static object that the run can reach.
    pub body: Vec<StmtId>,
    /// An integer: the final expression, or in [`Form::Functions`] the call if it returns an integer.
    pub value: Option<ExprId>,
}

/// A variable, a parameter or a string literal.
#[derive(Clone, Debug)]
pub struct Object {
    pub name: String,
    /// Its name where it is declared, or first used if it is not.
    pub span: Span,
    pub ty: Qualified,
    /// The type of each cell. Only a scalar can hold a pointer.
    pub cell: Type,
    /// An array's lengths, outermost first. A scalar has none.
    pub dimensions: Vec<u32>,
    pub storage: Storage,
    /// It lives only as long as a block or a call.
    pub automatic: bool,
    /// It is declared `static` in a block, so only its function can name it.
    pub private: bool,
    /// Some expression takes its address.
    pub addressed: bool,
    /// It is a `restrict` pointer.
    pub restrict: bool,
    /// A string literal's bytes, lowest first in a wide character, without the terminator.
    pub literal: Option<Rc<[u8]>>,
    /// For an input that has an initialiser, the cells that this would not leave 0.
    pub initial: Vec<(u32, Word)>,
    /// Writing it, which takes a pointer, is a fault.
    pub constant: bool,
    /// Each read is a fresh input.
    pub volatile: bool,
    /// A scalar input of which only "is it 0?" is ever asked.
    pub truth_only: bool,
}

impl Object {
    pub fn cells(&self) -> u32 {
        self.dimensions.iter().product()
    }

    /// The name of one cell, such as `x` or `a[1][2]`.
    pub fn cell_name(&self, cell: u32) -> String {
        let mut name = self.name.clone();
        let mut stride = self.cells();
        for length in &self.dimensions {
            stride /= length;
            name += &format!("[{}]", cell / stride % length);
        }
        name
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// One instance for the run: globals, `static` locals, string literals, and all outside functions.
    Static,
    /// One instance for each call of its function, at this index of [`Function::locals`].
    Local(u32),
}

/// A function. Those that an entry can reach are complete; the others may have an empty body.
#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    /// Its name in its definition.
    pub span: Span,
    /// The closing brace, where a run without `return` ends.
    pub end: Span,
    pub returns: Type,
    /// How many of `locals`, from the first, are the parameters. All are scalars.
    pub parameters: usize,
    pub locals: Vec<ObjectId>,
    pub body: Vec<StmtId>,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// `void`, an integer or a pointer. Arrays are not values: they have decayed.
    pub ty: Type,
    /// Without its own parentheses. What comes from a macro's body has the span of the macro's use.
    pub span: Span,
    /// It or a part of it assigns, calls a function or can end the run, so the order of evaluation may matter.
    pub effects: bool,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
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
    /// To the node's type. Between integers it wraps, or compares with 0 for `_Bool`. To `void` it drops the
    /// value. Between pointers it changes only how cells are read, and must be refused as outside the
    /// language if the new cell type differs from the object's in width.
    Convert(Conversion, ExprId),
    Unary(UnaryOp, ExprId),
    /// Both operands have the node's type, except that a shift's count keeps its own promoted type.
    Binary(BinaryOp, ExprId, ExprId),
    /// Two integers of one type, or two pointers. Ordering pointers into two objects is a fault.
    Compare(CompareOp, ExprId, ExprId),
    /// Integers of any two types.
    Logical(LogicalOp, ExprId, ExprId),
    /// An integer condition, and two arms of the node's type.
    Conditional(ExprId, ExprId, ExprId),
    /// The first operand's value is not used.
    Comma(ExprId, ExprId),
    /// A pointer to the object's first cell.
    Address(ObjectId),
    /// `pointer + index * stride` cells, computed exactly; `index` has any integer type. It is a fault to go
    /// before the object or more than one past it, or, given a `bound`, unless `0 <= index < bound`.
    Offset {
        pointer: ExprId,
        index: ExprId,
        stride: i32,
        bound: Option<u32>,
    },
    /// `(left - right) / stride`. Pointers into two objects are a fault.
    Distance {
        left: ExprId,
        right: ExprId,
        stride: u32,
    },
    /// The arguments have the parameters' types. The value is not used, so that a missing `return` is no
    /// fault, exactly where `used` is false.
    Call {
        function: FunctionId,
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

/// One cell.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// A scalar object.
    Object(ObjectId),
    /// The cell that this pointer points at. It is a fault if that is past the object's end.
    Pointee(ExprId),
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
    /// A row of this many cells decays to a pointer, which must stay within the row (C17 6.5.6p8).
    Row(u32),
}

/// The operand of `Negate` and `Complement` has the node's type; that of `Not` is any integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Complement,
    Not,
}

/// Arguments are integers unless said otherwise, converted as the builtin's prototype asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    /// Signed, of the node's type. The least value is a fault.
    Abs,
    Popcount,
    /// 0 is a fault.
    Clz,
    /// 0 is a fault.
    Ctz,
    /// One more than the index of the lowest set bit, or 0.
    Ffs,
    Parity,
    Bswap,
    /// The value and the count have the node's type. The count is taken modulo the width.
    RotateLeft,
    RotateRight,
    /// `Add`, `Subtract` or `Multiply` of two integers of any types, computed exactly. It stores the wrapped
    /// result through the third argument, a pointer, and gives a `_Bool`: did it not fit?
    Overflow(BinaryOp),
    /// A fault when the argument is 0.
    Assert,
    Assume,
    /// A fault.
    Unreachable,
    /// Evaluates its arguments, then ends the run with no fault.
    Exit,
    /// A format and its arguments, which must agree with it. Its type is `void`, and its output is dropped.
    Printf,
    /// Prints a string, a character or nothing. Its type is `void`.
    Put,
    /// Stores the last arguments through as many of the first, and gives that number.
    Scan(u32),
    /// A fault, with its index in [`Program::misuses`]. The arguments are of any type.
    Misuse(u32),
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
    /// Starts the object's life, anew each time. With no initialiser its cells are uninitialised. With one,
    /// the listed cells get their values, of the object's type, in order, and all others are 0.
    Declare {
        object: ObjectId,
        initialiser: Option<Vec<(u32, ExprId)>>,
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
