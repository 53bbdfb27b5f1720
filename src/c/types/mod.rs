//! C's types (C17 6.2.5). A [`Type`] is small and is copied; the types that it is derived from are interned in [`Types`].

mod int;
mod layout;
mod spelling;
mod table;
mod ty;

pub use int::{Int, IntKind};
pub use layout::{DataModel, Placer};
pub use table::{Field, Layout, Members, Signature, Types};
pub use ty::{Float, Qualified, Qualifiers, RecordId, SignatureId, Type};
