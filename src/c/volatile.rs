//! Which `volatile` variables nothing outside the program can change.

use super::{Builtin, ExprId, ExprKind, Place, Program};
use rustc_hash::FxHashSet;

/// Makes plain variables of the `volatile` locals whose addresses do not escape.
///
/// An address escapes by being stored in anything but a local pointer, turned into an integer, or given to a function
/// with no body. Where one of those happens, any address that is handed on may be the one.
pub fn settle_locals(program: &mut Program) {
    let mut has_escape = false;
    // The pointers that are only used to get at a value. Operands come first, so this goes backwards.
    let mut dereferenced: FxHashSet<ExprId> = FxHashSet::default();
    let mut handed_on = FxHashSet::default();
    let has_any = program.objects.iter().any(|object| object.volatile && object.automatic);
    for (at, expr) in program.exprs.iter().enumerate().rev().filter(|_| has_any) {
        let is_dereferenced = dereferenced.remove(&ExprId(at as u32));
        let holds_pointer = || program.types.contains(expr.ty, &|ty| ty.is_pointer());
        has_escape |= match expr.kind {
            ExprKind::Assign { place: Place::Object(object), .. } => {
                holds_pointer() && !program[object].automatic
            }
            ExprKind::Assign { .. } => holds_pointer(),
            ExprKind::Convert(_, from) => {
                program[from].ty.is_pointer() && expr.ty.int().is_some_and(|int| !int.is_bool())
            }
            ExprKind::Builtin(builtin, _) => matches!(builtin, Builtin::Overwrite(_) | Builtin::Copy { .. }),
            _ => false,
        };
        match expr.kind {
            ExprKind::Read(Place::Pointee(pointer, _))
            | ExprKind::Assign { place: Place::Pointee(pointer, _), .. } => {
                dereferenced.insert(pointer);
            }
            ExprKind::Offset { pointer, .. }
            | ExprKind::Convert(_, pointer)
            | ExprKind::Member(pointer, _)
                if is_dereferenced =>
            {
                dereferenced.insert(pointer);
            }
            ExprKind::Address(object) if !is_dereferenced => _ = handed_on.insert(object.index()),
            _ => {}
        }
    }
    for (at, object) in program.objects.iter_mut().enumerate().filter(|(_, object)| object.automatic) {
        object.volatile &= has_escape && handed_on.contains(&at);
    }
}
