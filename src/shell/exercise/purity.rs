//! An answer must be a function of its arguments. One that could drop an input, end the run, read an input of
//! its own or remember an earlier call could satisfy the claim without being right.

use super::submission::Submission;
use crate::base::source::Error;
use crate::c::{ALLOCATION_FAILS, Builtin, ExprKind, Program, Storage};

pub fn enforce(program: &Program, submission: &Submission) -> Result<(), Error> {
    let in_answer = |span| !submission.is_in_claim(span);
    let refuse = |span, what: &str| Err(Error::at(span, format!("an answer may not {what}")));

    if let Some(function) =
        program.functions.iter().find(|function| function.is_external && in_answer(function.span))
    {
        return refuse(function.span, &format!("call `{}`, which it does not define", function.name));
    }
    for expr in program.exprs.iter().filter(|expr| in_answer(expr.span)) {
        match expr.kind {
            ExprKind::Builtin(Builtin::Assume, _) => return refuse(expr.span, "assume anything"),
            ExprKind::Builtin(Builtin::Exit, _) => return refuse(expr.span, "end the program"),
            ExprKind::Fresh(ref name) if name == ALLOCATION_FAILS => {}
            ExprKind::Fresh(_) | ExprKind::Builtin(Builtin::Unknown(_) | Builtin::Overwrite(_), _) => {
                return refuse(expr.span, "read inputs of its own");
            }
            ExprKind::Quantifier { .. } => return refuse(expr.span, "use `forall` or `exists`"),
            _ => {}
        }
    }
    let inputs = program.entries.iter().flat_map(|entry| &entry.inputs).map(|&input| &program[input]);
    for object in inputs.chain(program.objects.iter().filter(|object| object.volatile)) {
        if in_answer(object.span) {
            return refuse(object.span, &format!("have an input of its own, which `{}` is", object.name));
        }
    }
    for object in program.objects.iter().filter(|object| in_answer(object.span)) {
        if object.storage == Storage::Static && !object.constant {
            return refuse(
                object.span,
                &format!("keep `{}` between calls; make it `const` or local", object.name),
            );
        }
    }
    Ok(())
}
