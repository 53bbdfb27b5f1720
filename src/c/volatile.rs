//! Which `volatile` variables nothing outside the program can change.

use super::{ExprId, ExprKind, Place, Program, Type};
use rustc_hash::FxHashSet;

/// Makes plain variables of the `volatile` locals whose addresses do not escape.
///
/// Every function that can be given an address has a body, so an address escapes only by being stored in a
/// pointer with static storage. Where there is such a store, any address that is handed on may be the one.
pub fn settle_locals(program: &mut Program) {
    let mut has_static_store = false;
    // The pointers that are only used to get at a cell. Operands come first, so this goes backwards.
    let mut dereferenced: FxHashSet<ExprId> = FxHashSet::default();
    let mut handed_on = FxHashSet::default();
    let has_any = program.objects.iter().any(|object| object.volatile && object.automatic);
    for (at, expr) in program.exprs.iter().enumerate().rev().filter(|_| has_any) {
        let is_dereferenced = dereferenced.remove(&ExprId(at as u32));
        match expr.kind {
            ExprKind::Read(Place::Pointee(pointer))
            | ExprKind::Assign { place: Place::Pointee(pointer), .. } => {
                dereferenced.insert(pointer);
            }
            ExprKind::Offset { pointer, .. } | ExprKind::Convert(_, pointer) if is_dereferenced => {
                dereferenced.insert(pointer);
            }
            ExprKind::Address(object) if !is_dereferenced => _ = handed_on.insert(object.index()),
            ExprKind::Assign { place: Place::Object(object), .. } => {
                has_static_store |= matches!(expr.ty, Type::Pointer(_)) && !program[object].automatic;
            }
            _ => {}
        }
    }
    for (at, object) in program.objects.iter_mut().enumerate().filter(|(_, object)| object.automatic) {
        object.volatile &= has_static_store && handed_on.contains(&at);
    }
}
