//! The functions of the typed tree that have no body.

use super::program::{FunctionId, ObjectId};
use super::syntax::BinaryOp;
use crate::base::float::{Arithmetic, Rounding};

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
    /// Prints a format and its arguments, which must agree with it. Its type is `void`.
    Printf(Sink),
    /// The same for a format and a `va_list`. It stores nothing for `%n`, and gives an `int`: is there one?
    PrintList(Sink),
    /// Prints a string, a character or nothing. Its type is `void`.
    Put(Sink),
    /// A function that has no circuit. Unless its arguments are constants, the terms allow it any value, so a
    /// witness may fail to replay.
    Guessed(Guessed),
    /// A fault, with its index in [`Program::misuses`]. The arguments are of any type.
    Misuse(u32),
    /// The run is not followed further, for the reason with this index in [`Program::gaps`].
    Unmodelled(u32),
    /// The same value whenever the arguments are the same numbers. Else it is an input named after this object.
    Unknown(ObjectId),
    /// A function of floating-point arguments of the node's type, whose result is exact.
    Exact(Exact),
    /// The length of a variable array times a count of units. It is a fault unless that is from 1 to this many.
    Length(u64),
    /// Gives a variable array, by its address, a count of units of this size.
    Resize(u64),
    /// As [`Conversion::Row`], for a pointer and a count of units of this size.
    Row(u64),
    /// A pointer to a new block, of a count of units of this size. They are at most `PTRDIFF_MAX` bytes in all.
    Allocate {
        object: ObjectId,
        unit: u64,
        zeroed: bool,
    },
    /// The size of a block. The pointer must be one that `free` takes, and not null.
    BlockSize,
    /// Ends the life of such a block.
    Free,
    /// `memmove`, or `memcpy` if the two must lie `apart`. Its type is `void`.
    Copy {
        apart: bool,
    },
    /// A pointer and a count of bytes, twice. It gives a `_Bool`: have the two a byte in common?
    Overlap,
    /// `strspn` of two strings, or `strcspn` if it counts the characters that are not `inside` the second.
    Span {
        inside: bool,
    },
    /// `memset` with a byte. Its type is `void`.
    Fill,
    /// Unless the pointer is null, all from it to the end of its row gets the bytes of a new block of this object.
    Overwrite(ObjectId),
    /// Looks for a block of the heap that no living variable leads to. Its type is `void`.
    Leaks,
    /// A clause of an annotation, with its truth. Its type is `void`.
    Clause(Clause),
    /// `\valid`, of a pointer and of the signed distances in bytes to the start and the end of a range. It gives a
    /// `_Bool`. One in a `requires` has the function.
    Valid {
        writes: bool,
        required_by: Option<FunctionId>,
    },
    /// How many instances of a quantifier of an annotation a proof by induction takes. Any other run gets 0.
    Instances(Instantiation),
    /// The value of its variable in the instance with this index.
    Instance(Instantiation),
    /// The run has come to the line that is asked about, and ends as true.
    Arrive,
}

impl Builtin {
    /// It writes memory or can end the run with no fault.
    pub fn has_effects(self) -> bool {
        use Builtin::*;
        matches!(
            self,
            Exit | Assume | Arrive | Clause(_) | Overflow(_) | Copy { .. } | Fill | Free | Overwrite(_)
        )
    }

    /// It is a function from integers to an integer.
    pub fn is_on_words(self) -> bool {
        use Builtin::*;
        matches!(self, Abs | Popcount | Clz | Ctz | Ffs | Parity | Bswap | RotateLeft | RotateRight)
    }
}

/// Each is a fault when it is false, except the `requires` of the entry's own call, which is assumed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clause {
    Assert,
    Invariant,
    /// That the variant has gone down since the last round.
    Variant,
    Requires,
    Ensures,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instantiation {
    /// One instance with an unknown value is enough to check it, as for a `\forall` that is to be true.
    pub is_universal: bool,
    pub in_requires: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exact {
    Arithmetic(Arithmetic),
    SquareRoot,
    Round(Rounding),
    /// `ldexp`, whose second argument is a signed integer.
    Scale,
}

/// Where printed text goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sink {
    Stdout,
    OtherStream,
    /// The arguments are only checked.
    Nowhere,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guessed {
    /// The function of `<math.h>` that this object is named after, as in `sin()`, in the node's type.
    Maths(ObjectId),
    /// What `printf` makes of a finite number that is not negative, given the conversion's letter, its precision or
    /// -1, the flag `#` and an index. It gives the character at that index, or for -1 how many there are.
    Numeral,
    /// The value of an unsigned floating constant, from a pointer and a count of characters.
    Parse,
}
