//! C's types (C17 6.2.5). A [`Type`] is small and is copied; the types that it is derived from are interned in [`Types`].

mod int;
mod layout;
mod model;
mod number;
mod parts;
mod spelling;
mod table;
mod ty;

pub use int::{Int, IntKind};
pub use layout::Placer;
pub use model::{DataModel, Layout};
pub use number::{Float, Number};
pub use parts::{BitField, Part};
pub use table::{Field, Members, Signature, Types};
pub use ty::{Qualified, Qualifiers, RecordId, SignatureId, Type};
