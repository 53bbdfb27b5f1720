//! The calls of `<stdio.h>` that depend on more than the values of their arguments (C17 7.21).
//!
//! Most calls print to a standard stream and drop the result. Those need no model.

use super::checker::Checker;
use super::failure::{Checked, invalid, outside};
use super::function::require_count;
use super::result_use::{ResultUse, result_use};
use super::value::{Form, Operand};
use crate::base::features::Feature;
use crate::base::source::Span;
use crate::c::format::{Argument, Problem};
use crate::c::library::{self, Scanned};
use crate::c::predefined::{STDERR, STDOUT};
use crate::c::syntax::NodeId;
use crate::c::{Builtin, ExprId, ExprKind, Remark, Sink, Type, format};

impl Checker<'_> {
    /// The call, if it is one of these.
    pub(super) fn stdio(
        &mut self,
        name: &str,
        arguments: &[Operand],
        call: NodeId,
    ) -> Checked<Option<Operand>> {
        let span = self.tree[call].span;
        let (count, stream) = match name.trim_start_matches("__isoc99_") {
            "scanf" => return self.scanf(name, Scanned::Stdin, arguments, call).map(Some),
            "fscanf" => return self.scanf(name, Scanned::Stream, arguments, call).map(Some),
            "sscanf" => return self.scanf(name, Scanned::String, arguments, call).map(Some),
            "printf" | "printk" => (arguments.len().max(1), None),
            "fprintf" => (arguments.len().max(2), Some(0)),
            "puts" | "perror" | "putchar" => (1, None),
            "fputs" | "putc" | "fputc" => (2, Some(1)),
            "fflush" => (1, Some(0)),
            _ => return Ok(None),
        };
        Feature::Memory.require()?;
        require_count(name, count, arguments.len(), span)?;
        let mut rest = arguments.to_vec();
        let sink = match stream {
            Some(at) => self.standard_stream(name, &rest.remove(at))?,
            None => Some(if name == "perror" { Sink::OtherStream } else { Sink::Stdout }),
        };
        let is_formatted = name.contains("print");
        let needs_count = !matches!(result_use(self.tree, call), ResultUse::Discarded | ResultUse::Closing)
            || is_formatted && rest[1..].iter().any(|argument| self.may_take_count(argument));
        let sink = match sink {
            _ if needs_count && name != "perror" => return Ok(None),
            None if is_formatted => return self.call_helper(name, "__print_to", arguments, span).map(Some),
            None => return Ok(None),
            Some(sink) => sink,
        };
        let (builtin, values) = match &rest[..] {
            [format, rest @ ..] if is_formatted => (Builtin::Printf(sink), self.formatted(format, rest)?),
            [text] if name == "perror" && self.is_null(text) => (Builtin::Put(sink), Vec::new()),
            [text] if name == "perror" || name.ends_with("puts") => {
                (Builtin::Put(sink), vec![self.text(text)?])
            }
            [character] => (Builtin::Put(sink), vec![self.assigned(character, self.target.int().into())?]),
            _ => (Builtin::Put(sink), Vec::new()),
        };
        let mut kind = ExprKind::Builtin(builtin, values);
        if name == "puts" {
            let newline = ExprKind::Builtin(builtin, vec![self.out.number(10, self.target.int(), span)]);
            kind = ExprKind::Comma(
                self.out.expr(kind, Type::Void, span),
                self.out.expr(newline, Type::Void, span),
            );
        }
        Ok(Some(self.make(kind, Type::Void, span)))
    }

    /// Where the text goes, if the stream is plainly `stdout` or `stderr`.
    fn standard_stream(&mut self, function: &str, stream: &Operand) -> Checked<Option<Sink>> {
        let ty = self.value_type(stream);
        let pointee = self.types().pointee(ty).unwrap_or_default().unqualified;
        if !pointee.is_void() && !matches!(pointee, Type::Record(_)) {
            return Err(invalid(stream.span, format!("`{function}` needs a stream here, such as `stderr`")));
        }
        let Form::Value(value) = stream.form else { return Ok(None) };
        Ok(match self.out.constant(value).map(|constant| constant.word.low_u64().into()) {
            Some(STDOUT) => Some(Sink::Stdout),
            Some(STDERR) => Some(Sink::OtherStream),
            _ => None,
        })
    }

    /// Whether `%n` could store through it.
    fn may_take_count(&mut self, argument: &Operand) -> bool {
        let ty = self.value_type(argument);
        self.types().pointee(ty).and_then(|pointee| pointee.unqualified.int()).is_some_and(|int| int.bits > 8)
    }

    fn call_helper(
        &mut self,
        name: &str,
        helper: &str,
        arguments: &[Operand],
        span: Span,
    ) -> Checked<Operand> {
        Feature::Memory.require()?;
        self.begin_call(name, arguments, false);
        let function =
            self.copy(name, &library::find(helper, &[], true).expect("the library has it"), span)?;
        self.call_function(function, arguments, span)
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

    /// Each call gets a model that is written for its format.
    fn scanf(&mut self, name: &str, from: Scanned, arguments: &[Operand], call: NodeId) -> Checked<Operand> {
        Feature::Memory.require()?;
        let (span, first) = (self.tree[call].span, usize::from(from != Scanned::Stdin));
        let Some([format, rest @ ..]) = arguments.get(first..) else {
            return Err(invalid(span, format!("`{name}` needs a format")));
        };
        let literal = format.object().and_then(|object| self.out.program[object].literal.clone());
        let literal = literal.ok_or_else(|| {
            outside(format.span, &format!("a format of `{name}` that is no string literal"))
        })?;
        let values = rest.iter().map(|argument| self.passed(argument)).collect::<Checked<Vec<_>>>()?;
        let given: Vec<_> = values.iter().map(|&value| Argument::of(&self.out.program, value)).collect();
        let text = literal.split(|&byte| byte == 0).next().unwrap_or_default();
        let model = match format::check_scanf(text, &given, self.target) {
            Ok(pieces) => library::scanf(from, &pieces),
            Err(Problem::Unmodelled(conversion)) => {
                return Err(outside(span, &format!("reading `{conversion}`")));
            }
            Err(Problem::Misuse(misuse)) => {
                let kind = ExprKind::Builtin(self.out.misuse(misuse), values);
                return Ok(self.make(kind, self.target.int(), span));
            }
        };
        if from != Scanned::String {
            self.note_that_reading_succeeds(span);
        }
        self.begin_call(name, arguments, result_use(self.tree, call) != ResultUse::Discarded);
        let function = self.copy(name, &model, span)?;
        let rest = values.into_iter().map(|value| self.operand(value));
        let arguments: Vec<Operand> = arguments[..first].iter().cloned().chain(rest).collect();
        self.call_function(function, &arguments, span)
    }

    fn note_that_reading_succeeds(&mut self, call: Span) {
        let note = Remark::note(call, "`scanf` is taken to succeed, and to read any value of each type");
        if !std::mem::replace(&mut self.out.library.has_scanf, true) {
            self.out.program.remarks.push(note);
        }
    }
}
