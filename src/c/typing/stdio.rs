//! The functions of `<stdio.h>` that need no definition (C17 7.21).

use super::checker::Checker;
use super::failure::{Checked, invalid, outside};
use super::function::require_count;
use super::value::Operand;
use crate::base::features::Feature;
use crate::base::source::Span;
use crate::c::format::{Argument, Problem};
use crate::c::predefined::{STDERR, STDIN, STDOUT};
use crate::c::syntax::{Kind, NodeId, Prefix};
use crate::c::{Builtin, ExprId, ExprKind, Misuse, Remark, Type, format};

impl Checker<'_> {
    /// The call, if the function is one of these.
    pub(super) fn stdio(
        &mut self,
        name: &str,
        arguments: &[Operand],
        call: NodeId,
    ) -> Checked<Option<Operand>> {
        let span = self.tree[call].span;
        let (count, stream) = match name {
            "scanf" => return self.scanf(arguments, call).map(Some),
            "printf" | "printk" => (arguments.len().max(1), None),
            "fprintf" => (arguments.len().max(2), Some(0)),
            "puts" | "perror" | "putchar" => (1, None),
            "fputs" | "putc" | "fputc" => (2, Some(1)),
            "fflush" => (1, Some(0)),
            _ => return Ok(None),
        };
        Feature::Memory.require()?;
        require_count(name, count, arguments.len(), span)?;
        let mut arguments = arguments.to_vec();
        let misuse = stream.map_or(Ok(None), |at| self.misused_stream(name, &arguments.remove(at)))?;
        let (builtin, values) = match &arguments[..] {
            [format, rest @ ..] if name.contains("print") => (Builtin::Printf, self.formatted(format, rest)?),
            [text] if name == "perror" && self.is_null(text) => (Builtin::Put, Vec::new()),
            [text] if name == "perror" || name.ends_with("puts") => (Builtin::Put, vec![self.text(text)?]),
            [character] => (Builtin::Put, vec![self.assigned(character, self.target.int().into())?]),
            _ => (Builtin::Put, Vec::new()),
        };
        let builtin = misuse.map_or(builtin, |misuse| self.out.misuse(misuse));
        Ok(Some(self.make(ExprKind::Builtin(builtin, values), Type::Void, span)))
    }

    fn misused_stream(&mut self, function: &str, stream: &Operand) -> Checked<Option<Misuse>> {
        let value = self.load(stream)?;
        let pointee = self.out.program.pointee(value);
        if !pointee.is_void() && !matches!(pointee, Type::Record(_)) {
            return Err(invalid(stream.span, format!("`{function}` needs a stream here, such as `stderr`")));
        }
        let number = self.out.constant(value).map(|constant| constant.word.low_u64().into());
        let (message, clause) = match (number, function == "fflush") {
            (Some(STDIN), true) => ("`stdin` is flushed, which is defined only for output", "7.21.5.2p2"),
            (Some(0), false) => ("the stream is a null pointer", "7.1.4p1"),
            (Some(0 | STDIN | STDOUT | STDERR), _) => return Ok(None),
            _ => return Err(outside(stream.span, "a stream other than `stdout` and `stderr`")),
        };
        Ok(Some(Misuse { message: message.into(), clause: clause.into() }))
    }

    fn text(&mut self, operand: &Operand) -> Checked<ExprId> {
        let pointer = self.out.program.types.pointer_to(self.target.char());
        self.assigned(operand, pointer)
    }

    /// The format, then the other arguments after the default promotions (C17 6.5.2.2p7).
    fn formatted(&mut self, format: &Operand, rest: &[Operand]) -> Checked<Vec<ExprId>> {
        let mut values = vec![self.text(format)?];
        for argument in rest {
            values.push(self.passed(argument)?);
        }
        Ok(values)
    }

    /// Stores a fresh input through each pointer, and gives their number.
    fn scanf(&mut self, arguments: &[Operand], call: NodeId) -> Checked<Operand> {
        Feature::Memory.require()?;
        let span = self.tree[call].span;
        let [format, rest @ ..] = arguments else { return Err(invalid(span, "`scanf` needs a format")) };
        let literal = format.object().and_then(|object| self.out.program[object].literal.clone());
        let literal =
            literal.ok_or_else(|| outside(format.span, "a format of `scanf` that is no string literal"))?;
        let mut values = self.formatted(format, rest)?.split_off(1);
        let given: Vec<_> = values.iter().map(|&value| Argument::of(&self.out.program, value)).collect();
        let text = literal.split(|&byte| byte == 0).next().unwrap_or_default();
        let builtin = match format::check_scanf(text, &given, self.target) {
            Err(Problem::Unmodelled(conversion)) => {
                return Err(outside(span, &format!("reading `{conversion}`")));
            }
            Err(Problem::Misuse(misuse)) => self.out.misuse(misuse),
            Ok(count) => {
                for (at, &node) in self.tree.children(call)[2..][..count].iter().enumerate() {
                    let (name, ty) = (
                        self.scanned_name(node),
                        self.types().innermost(self.out.program.pointee(values[at])),
                    );
                    values.push(self.out.expr(ExprKind::Fresh(name), ty, self.tree[node].span));
                }
                self.note_that_reading_succeeds(span);
                Builtin::Scan(count as u32)
            }
        };
        Ok(self.make(ExprKind::Builtin(builtin, values), self.target.int(), span))
    }

    /// The argument without its `&`.
    fn scanned_name(&self, argument: NodeId) -> String {
        let is_address = self.tree[argument].kind == Kind::Prefix(Prefix::Address);
        self.source.slice(self.tree[argument - usize::from(is_address)].span).to_owned()
    }

    fn note_that_reading_succeeds(&mut self, call: Span) {
        let note = Remark::note(call, "`scanf` is taken to succeed, and to read any value of each type");
        if !std::mem::replace(&mut self.out.has_scanf, true) {
            self.out.program.remarks.push(note);
        }
    }
}
