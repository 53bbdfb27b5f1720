//! Instructions, and the terminators that end blocks.

use super::slot::Slot;
use super::{BlockId, BodyId, LoopId, ScopeId};
use crate::base::source::Span;
use crate::base::word::Word;
use crate::c::format::Argument;
use crate::c::{
    BinaryOp, Builtin, CompareOp, ExprId, Float, FunctionId, Int, LogicalOp, Lvalue, Number, Part, Type,
    UnaryOp,
};
use std::ops::Range;

/// A place for one value, in the frame of the running function.
pub type Register = u32;

#[derive(Debug)]
pub enum Instruction {
    /// The evaluation of an expression starts. It only serves explanations.
    Begin(ExprId),
    /// Gives the value of `origin`, which is also where a fault is reported.
    Compute {
        operation: Operation,
        operands: Range<Register>,
        result: Register,
        origin: ExprId,
    },
    /// Makes an integer one bit: whether it is not 0, or if `negated` whether it is.
    Test {
        register: Register,
        negated: bool,
        origin: ExprId,
    },
    Move {
        from: Register,
        to: Register,
    },
    /// Starts the life of the scope's object. Its bytes are 0 or a literal's if it is `zeroed`, and else uninitialised.
    Allocate {
        scope: ScopeId,
        zeroed: bool,
    },
    /// As `Allocate`, for an object that is alive already and stays the same.
    Clear {
        slot: Slot,
        zeroed: bool,
    },
    /// Gives a part of an object its first value, that of `origin`, with no check.
    Initialise {
        slot: Slot,
        part: Part,
        value: Register,
        origin: ExprId,
        span: Span,
    },
    /// Makes some bits of an object uninitialised.
    Forget {
        slot: Slot,
        bits: Range<u64>,
    },
    /// Ends the lives of all objects but this scope's.
    Release(ScopeId),
    /// Completes the writes since the start of the innermost call or region.
    SequencePoint,
    Loop(LoopId, LoopStep),
}

#[derive(Clone, Copy, Debug)]
pub enum LoopStep {
    /// A run comes to the start of the loop. A jump into its body passes no such step.
    Enter,
    /// Each way into a round passes here, before the condition of a loop that tests first. Its annotation has
    /// just been evaluated.
    Head,
    /// A round begins, because the condition in this register held if there is one. The loops that start
    /// later in the source count their rounds afresh, however they are entered.
    Round(Option<Register>),
    /// A round is over, and the step and the condition of the next one follow.
    Next,
}

/// Arguments are integers of the result's type unless said otherwise.
#[derive(Debug)]
pub enum Operation {
    /// By its index in [`Module::constants`](super::Module::constants).
    Constant(u32),
    /// A new input, named after this text.
    Input(Box<str>, Number),
    /// Its one operand, of any type.
    Copy,
    Address(Slot),
    Function(FunctionId),
    /// The position among these of the function that a pointer points at. Any other is a fault.
    Callee(Box<[FunctionId]>),
    Load(Place, Type),
    /// Writes its one operand as this type. It gives the value of a register, or else what it stored.
    Store {
        place: Place,
        ty: Type,
        gives: Option<Register>,
    },
    /// As [`ExprKind::Convert`](crate::c::ExprKind::Convert). A pointer to characters or to an aggregate leaves its row.
    Convert {
        from: Type,
        to: Type,
    },
    /// A pointer becomes one that must stay within so many bytes from where it is.
    EnterRow(u64),
    /// Moves a pointer by so many bytes, with no check.
    Member(u64),
    FlipSign,
    /// Arithmetic on floating point.
    Float(BinaryOp, Float),
    /// The operand of `Not` is any integer.
    Unary(UnaryOp, Int),
    /// The type of the right operand differs only for a shift.
    Binary {
        op: BinaryOp,
        ty: Int,
        right: Int,
    },
    /// Two operands of one type, which may be any scalar.
    Compare {
        op: CompareOp,
        operands: Type,
        ty: Int,
    },
    /// Whether two integers of any types are both 0, or neither is.
    Equivalent(Int),
    /// `&&`, `||`, `=>`, or with none `?:`, after a [`Order::Lenient`] group: a fault in an operand counts only if
    /// the others do not decide the result.
    Lenient(Option<LogicalOp>, Int),
    /// A pointer and an index, as in [`ExprKind::Offset`](crate::c::ExprKind::Offset).
    Offset {
        index: Int,
        stride: i64,
        bound: Option<u64>,
    },
    Distance {
        stride: u64,
        ty: Int,
    },
    /// It is a fault if the value is `used` and the function gives none.
    Call {
        body: BodyId,
        used: bool,
    },
    Builtin {
        builtin: Builtin,
        arguments: Box<[Argument]>,
        ty: Type,
    },
}

/// What is read or written.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// A whole object, by its name.
    Object(Slot),
    /// What the pointer in this register points at.
    Pointee(Register, Lvalue),
}

#[derive(Debug)]
pub enum Terminator {
    Jump(BlockId),
    /// On whether an integer is not 0.
    Branch {
        condition: Register,
        then: BlockId,
        otherwise: BlockId,
    },
    Switch(Box<Switch>),
    Group(Box<Group>),
    Quantifier(Box<Quantifier>),
    /// Ends a region, with the truth of a quantifier's body.
    Yield(Option<Register>),
    Return(Option<Register>),
}

#[derive(Debug)]
pub struct Switch {
    pub value: Register,
    pub signed: bool,
    /// The least and the greatest value of each case. They do not overlap.
    pub cases: Vec<(Word, Word, BlockId)>,
    pub default: BlockId,
}

/// Regions that all run before `next`, in an order that matters to no run without a fault.
///
/// The executors take them in turn. A run that stops in one, by `exit` or at an assumption, goes through the
/// others first, since they might have come first.
#[derive(Debug)]
pub struct Group {
    pub order: Order,
    /// The first block of each region.
    pub operands: Vec<BlockId>,
    pub next: BlockId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// The operands of an operator or a call. A write in one and an access to those bits in another are a fault.
    Unsequenced,
    /// The values of an initialiser, which run one after another in any order.
    Indeterminate,
    /// The operands of an [`Operation::Lenient`], which leave their values in the registers from this one on.
    Lenient(Register),
}

/// A region that is run for all values of some variables. Its writes are undone, and a fault or an exit in it
/// only makes it false.
#[derive(Debug)]
pub struct Quantifier {
    pub universal: bool,
    pub variables: Vec<ScopeId>,
    pub body: BlockId,
    /// It gets one bit.
    pub result: Register,
    pub origin: ExprId,
    pub next: BlockId,
}

impl Terminator {
    pub(super) fn targets(&mut self) -> Vec<&mut BlockId> {
        match self {
            Terminator::Jump(target) => vec![target],
            Terminator::Branch { then, otherwise, .. } => vec![then, otherwise],
            Terminator::Switch(switch) => {
                switch.cases.iter_mut().map(|case| &mut case.2).chain([&mut switch.default]).collect()
            }
            Terminator::Group(group) => group.operands.iter_mut().chain([&mut group.next]).collect(),
            Terminator::Quantifier(quantifier) => vec![&mut quantifier.body, &mut quantifier.next],
            Terminator::Yield(_) | Terminator::Return(_) => Vec::new(),
        }
    }
}
