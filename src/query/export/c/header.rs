//! What stands before the program: how to build it, what it asks of the host, and what a replay cannot show.

use super::needs::Needs;
use super::object::KEPT_ALIGNMENT;
use super::printer::Printer;
use crate::base::fault::FaultKind;
use crate::base::options::{Endian, Overflow, Rules};
use crate::base::source::Error;
use crate::c::{Builtin, ExprKind};
use crate::exec::concrete::Fault;
use crate::report::Report;

const INCLUDES: &str = "#include <stdint.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n";
const UNSEEN: &str = "These sanitizers do not see this kind of fault.";

impl Printer<'_> {
    pub fn header(&self, report: &Report) -> Result<String, Error> {
        self.refuse_what_no_host_runs()?;
        let mut lines: Vec<String> = report.verdict.iter().chain(&report.explanation).cloned().collect();
        lines.push(format!("To replay it: {} && ./a.out", self.command()));
        lines.extend(self.caveats());
        // Each line ends in a full stop or a word, so no quoted backslash can continue a comment.
        let comment: String =
            lines.iter().map(|line| format!("// {}\n", line.replace(['\n', '\r'], " "))).collect();
        Ok(format!("{comment}\n{INCLUDES}{}{}", self.requirements(), self.options()))
    }

    fn kind(&self) -> Option<FaultKind> {
        self.witness.fault.as_ref().map(|fault| fault.kind)
    }

    /// In bytes, if the host's must be the same.
    fn pointer_size(&self) -> Option<u32> {
        self.needs.data_model.map(|_| self.program.types.model.pointer)
    }

    fn refuse_what_no_host_runs(&self) -> Result<(), Error> {
        let Needs { data_model, device, wide_field, .. } = self.needs;
        let bits = self.program.types.model.pointer_bits();
        let (span, what) = match (data_model, device, wide_field) {
            (Some(span), ..) if bits < 32 => (span, format!("this needs pointers of {bits} bits")),
            (Some(_), Some(span), _) if bits < 64 => {
                (span, format!("with pointers of {bits} bits, a device cannot be told from memory"))
            }
            (.., Some(span)) => (span, "this bit-field has more than 64 bits".into()),
            _ => return Ok(()),
        };
        Err(Error::at(span, format!("{what}, so no program can be written that replays the witness")))
    }

    fn command(&self) -> String {
        let start = match self.kind() {
            Some(FaultKind::Uninitialised) => "clang -fsanitize=undefined,memory",
            Some(FaultKind::FloatConversion) => "cc -fsanitize=undefined,address,float-cast-overflow",
            Some(FaultKind::UnrelatedPointers) => {
                "cc -fsanitize=undefined,address,pointer-compare,pointer-subtract"
            }
            _ => "cc -fsanitize=undefined,address",
        };
        let rest = [
            (true, " -fno-sanitize-recover=all -w"),
            (self.target.overflow == Overflow::Wrap, " -fwrapv"),
            (self.pointer_size() == Some(4), " -m32 -msse2 -mfpmath=sse"),
            (self.needs.device.is_some(), " -fPIE -pie"),
            (true, " FILE"),
            (self.needs.maths, " -lm"),
        ];
        rest.iter().filter(|flags| flags.0).fold(start.into(), |command, flags| command + flags.1)
    }

    fn caveats(&self) -> Vec<String> {
        let (program, witness) = (self.program, self.witness);
        let has_declared_bytes = witness.bytes.keys().any(|&object| program[object].is_declared());
        let addresses = format!(
            "The witness chooses addresses, of which only a variable's remainder by {KEPT_ALIGNMENT} is kept."
        );
        let caveats = [
            (self.needs.bit_int, "It needs _BitInt: Clang 14, GCC 14 or later."),
            (
                self.target.rules != Rules::C,
                "The witness was found under C32SAT's rules, and a compiler follows C's.",
            ),
            (
                self.target.endian == Endian::Big,
                "The target is big-endian, so each access reverses its bytes.",
            ),
            (!witness.addresses.is_empty(), &addresses),
            (
                has_declared_bytes && self.needs.jumps,
                "A jump past a declaration leaves its object without the witness's bytes.",
            ),
        ];
        let caveats = caveats.into_iter().filter(|caveat| caveat.0).map(|caveat| caveat.1);
        caveats
            .chain(witness.fault.as_ref().and_then(|fault| self.blind_spot(fault)))
            .map(String::from)
            .collect()
    }

    fn blind_spot(&self, fault: &Fault) -> Option<&'static str> {
        use FaultKind::*;
        Some(match (fault.kind, &self.program[fault.expr].kind) {
            _ if fault.precedes.is_some() => {
                "These sanitizers do not see the fault if another operand ends the run first, as it may here."
            }
            (MissingReturn | Unsequenced | WrongType | InvalidCall, _) => UNSEEN,
            (Restrict, _)
            | (LibraryCall, ExprKind::Builtin(Builtin::Printf(_) | Builtin::PrintList(_), _)) => UNSEEN,
            (LibraryCall, ExprKind::Builtin(Builtin::Copy { .. }, _)) => {
                "These sanitizers do not see an overlap if both pointers are the same."
            }
            (DanglingPointer | UseAfterFree, ExprKind::Compare(..) | ExprKind::Distance { .. })
            | (DanglingPointer | UseAfterFree, ExprKind::Builtin(Builtin::Overwrite(_), _)) => {
                "These sanitizers do not see a pointer that is used after its object has ended, unless it is followed."
            }
            (WriteToConstant, _) => {
                "These sanitizers do not see a write to a constant, unless it is a string literal."
            }
            (Uninitialised, _) => {
                "These sanitizers do not see a read of padding, or of what an earlier round has set."
            }
            (OutOfBounds, ExprKind::Offset { bound: Some(_), .. }) => return None,
            (OutOfBounds, _) if self.needs.rows => {
                "These sanitizers do not see a pointer leave its row while it stays in its object."
            }
            _ => return None,
        })
    }

    fn requirements(&self) -> String {
        let mut text = String::new();
        if let Some(size) = self.pointer_size() {
            text += &format!(
                "_Static_assert(sizeof(char *) == {size}, \"the target's pointers have {size} bytes\");\n"
            );
        }
        if self.needs.x87 {
            text += "_Static_assert(__LDBL_MANT_DIG__ == 64, \"the target's long double is that of x86\");\n";
        }
        text
    }

    fn options(&self) -> String {
        let [leaks, pairs] =
            [FaultKind::Leak, FaultKind::UnrelatedPointers].map(|kind| u8::from(self.kind() == Some(kind)));
        format!(
            "const char *__asan_default_options(void) {{\n    return \"allocator_may_return_null=1:\
             detect_stack_use_after_return=1:detect_leaks={leaks}:detect_invalid_pointer_pairs={}\";\n}}\n",
            2 * pairs
        )
    }
}
