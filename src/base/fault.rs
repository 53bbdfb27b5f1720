//! The ways in which a run can be undefined.

use serde::{Deserialize, Serialize};

/// The rule that a fault breaks.
///
/// ```
/// let report = bitproof::check("unsigned f(int n) { return 1u << n; }", &Default::default());
/// assert_eq!(report.fault.unwrap().kind, bitproof::FaultKind::ShiftCount);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FaultKind {
    /// The exact result of a signed operation does not fit its type.
    SignedOverflow,
    /// Division or remainder by zero.
    DivisionByZero,
    /// A shift count is negative, or not below the width of the promoted left operand.
    ShiftCount,
    /// A negative value is shifted in a direction that the rules leave undefined.
    NegativeShift,
    /// An index or a pointer leaves its object.
    OutOfBounds,
    /// Memory is used before it has a value.
    Uninitialised,
    /// The value of a function that ended without `return` is used.
    MissingReturn,
    /// A write is unsequenced with another access to the same object.
    Unsequenced,
    /// An `assert` fails.
    Assertion,
    /// A builtin is called outside its domain.
    BuiltinDomain,
    /// `__builtin_unreachable()` is reached.
    Unreachable,
    /// An object is used through a pointer after its life has ended.
    DanglingPointer,
    /// Pointers into two objects are ordered or subtracted.
    UnrelatedPointers,
    /// A constant or a string literal is written.
    WriteToConstant,
    /// An object is read or written through a pointer to a type that it does not have.
    WrongType,
    /// A function of the C library is called outside its contract.
    LibraryCall,
    /// A null pointer is followed, called or moved.
    NullPointer,
    /// An object is used at an address that is no multiple of its type's alignment.
    Misaligned,
    /// A block is used after `free`.
    UseAfterFree,
    /// `free` or `realloc` is given what `malloc` did not give, or a block that is already freed.
    InvalidFree,
    /// A pointer is called that points at no function of its type.
    InvalidCall,
    /// The length of a variable array is not positive, or too large for any object.
    ArrayLength,
    /// A floating-point value does not fit the integer type that it is converted to.
    FloatConversion,
    /// Memory that is written is used both through a `restrict` pointer and in another way.
    Restrict,
    /// A block is never freed, and no pointer to it is left.
    Leak,
}
