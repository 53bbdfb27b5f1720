//! Expressions as text. Each conversion becomes a cast, so that the host makes none of its own.

use super::printer::{Piece, Printer, int_name, literal, pieces, type_name};
use crate::base::source::Error;
use crate::c::{BinaryOp, Builtin, ExprId, ExprKind, Int, LogicalOp, Place, Type, UnaryOp};

fn separated<'a>(exprs: &[ExprId]) -> impl Iterator<Item = Piece<'a>> {
    exprs.iter().enumerate().flat_map(|(at, &expr)| pieces![if at == 0 { "" } else { ", " }, expr])
}

impl<'a> Printer<'a> {
    pub fn binds_tightly(&self, expr: ExprId) -> bool {
        matches!(
            self.program[expr].kind,
            ExprKind::Constant(_)
                | ExprKind::Old
                | ExprKind::Fresh(_)
                | ExprKind::Read(_)
                | ExprKind::Address(_)
                | ExprKind::Call { .. }
        )
    }

    pub fn expression(&mut self, expr: ExprId) -> Result<Vec<Piece<'a>>, Error> {
        let (program, ty) = (self.program, type_name(self.program, self.program[expr].ty));
        if let Some(values) = self.fresh.get(&expr) {
            let next = format!(
                "({{ static const {ty} given[] = {{{}}}; static int next; given[next++]; }})",
                values.join(", ")
            );
            return Ok(match program[expr].kind {
                ExprKind::Read(Place::Pointee(pointer)) => pieces!["((void)", pointer, ", ", next, ")"],
                _ => pieces![next],
            });
        }
        // The host's truth values are its own `int`.
        let truth = |parts: Vec<Piece<'a>>| match ty.as_str() {
            "int" => parts,
            _ => pieces![format!("({ty})(")].into_iter().chain(parts).chain(pieces![")"]).collect(),
        };
        Ok(match program[expr].kind {
            ExprKind::Constant(ref word) => pieces![literal(word, program.int(expr))],
            ExprKind::Fresh(_) => pieces![format!("(({ty})0)")],
            ExprKind::Read(place) => self.place(place),
            ExprKind::Assign { place, value, postfix } => self.assignment(expr, place, value, postfix),
            ExprKind::Old => pieces![self.old[&expr].clone()],
            ExprKind::Convert(_, from) => pieces![format!("({ty})"), from],
            ExprKind::Unary(UnaryOp::Negate, a) if self.fault == Some(expr) => {
                pieces!["unfolded(-unfolded(", a, "))"]
            }
            ExprKind::Binary(op, a, b) if self.fault == Some(expr) => {
                pieces!["unfolded(unfolded(", a, format!(") {} unfolded(", op.symbol()), b, "))"]
            }
            ExprKind::Unary(UnaryOp::Negate, a) => pieces!["-", a],
            ExprKind::Unary(UnaryOp::Complement, a) => pieces!["~", a],
            ExprKind::Unary(UnaryOp::Not, a) => truth(pieces!["!", a]),
            ExprKind::Binary(op, a, b) => pieces![a, format!(" {} ", op.symbol()), b],
            ExprKind::Compare(op, a, b) => truth(pieces![a, format!(" {} ", op.symbol()), b]),
            ExprKind::Logical(LogicalOp::Implies, a, b) => truth(pieces!["!", a, " || ", b]),
            ExprKind::Logical(LogicalOp::Equivalent, a, b) => truth(pieces!["!", a, " == !", b]),
            ExprKind::Logical(op, a, b) => truth(pieces![a, format!(" {} ", op.symbol()), b]),
            ExprKind::Conditional(condition, a, b) => pieces![condition, " ? ", a, " : ", b],
            ExprKind::Comma(a, b) => pieces![a, ", ", b],
            ExprKind::Address(object) if program[object].dimensions.is_empty() => {
                pieces![format!("(&{})", self.object(object))]
            }
            ExprKind::Address(object) => pieces![self.object(object)],
            ExprKind::Offset { pointer, .. } => {
                pieces![pointer, " + "].into_iter().chain(self.index(expr)).collect()
            }
            ExprKind::Distance { left, right, stride } => {
                pieces![format!("({ty})(("), left, " - ", right, format!(") / {stride})")]
            }
            ExprKind::Call { function, ref arguments, .. } => pieces![self.function(function), "("]
                .into_iter()
                .chain(separated(arguments))
                .chain(pieces![")"])
                .collect(),
            ExprKind::Builtin(builtin @ (Builtin::Clz | Builtin::Ctz), ref arguments)
                if self.fault == Some(expr) =>
            {
                pieces!["unfolded("]
                    .into_iter()
                    .chain(self.builtin(builtin, arguments, &ty))
                    .chain(pieces![")"])
                    .collect()
            }
            ExprKind::Builtin(builtin, ref arguments) => self.builtin(builtin, arguments, &ty),
            ExprKind::Quantifier { .. } => {
                return Err(Error::at(
                    program[expr].span,
                    "a quantifier cannot be written as C that a compiler runs",
                ));
            }
            ExprKind::Statements(ref statements, value) => {
                let value = value.map_or("(void)0".into(), Piece::Bare);
                pieces![
                    "({",
                    Piece::Indent,
                    &statements[..],
                    Piece::Line,
                    value,
                    ";",
                    Piece::Outdent,
                    Piece::Line,
                    "})"
                ]
            }
        })
    }

    /// The cells that an `Offset` moves by. A sanitizer knows the bounds of flat arrays only.
    fn index(&self, offset: ExprId) -> Vec<Piece<'a>> {
        let ExprKind::Offset { pointer, index, stride, bound } = self.program[offset].kind else {
            unreachable!()
        };
        let is_flat = matches!(self.program[pointer].kind, ExprKind::Address(object) if self.program[object].dimensions.len() == 1);
        let mut all = match bound.filter(|_| !is_flat) {
            Some(length) => pieces!["bounded((", Piece::Bare(index), format!("), {length})")],
            None => pieces![index],
        };
        if stride != 1 {
            all.push(format!(" * {stride}ll").into());
        }
        all
    }

    fn place(&mut self, place: Place) -> Vec<Piece<'a>> {
        match place {
            Place::Object(object) => pieces![self.object(object)],
            Place::Pointee(address) => match self.program[address].kind {
                ExprKind::Offset { pointer, .. } => {
                    pieces![pointer, "["].into_iter().chain(self.index(address)).chain(pieces!["]"]).collect()
                }
                _ => pieces![address, "[0]"],
            },
        }
    }

    fn assignment(&mut self, expr: ExprId, place: Place, value: ExprId, postfix: bool) -> Vec<Piece<'a>> {
        let program = self.program;
        let leftmost = std::iter::successors(Some(value), |&inner| program[inner].kind.operand(0));
        let kinds = leftmost
            .map(|inner| (inner, &program[inner].kind))
            .take_while(|(_, kind)| !matches!(kind, ExprKind::Assign { .. }));
        let (mut old, mut op) = (None, None);
        for (inner, kind) in kinds {
            match *kind {
                ExprKind::Old => old = Some(inner),
                ExprKind::Binary(found, ..) => op = Some(found),
                _ => {}
            }
        }
        let target = self.place(place).into_iter();
        match (old, op.filter(|_| postfix), place) {
            (None, ..) => target.chain(pieces![" = ", value]).collect(),
            (_, Some(op), _) => target.chain(pieces![op.symbol().repeat(2)]).collect(),
            (Some(old), _, Place::Object(object)) if !postfix => {
                let name = self.object(object);
                self.old.insert(old, name);
                target.chain(pieces![" = ", value]).collect()
            }
            (Some(old), ..) => {
                self.old.insert(old, "old".into());
                let ty = type_name(program, program[expr].ty);
                let rest = pieces![
                    format!("; {ty} old = *at; *at = "),
                    value,
                    if postfix { "; old; })" } else { "; })" }
                ];
                pieces![format!("({{ {ty} *at = &")].into_iter().chain(target).chain(rest).collect()
            }
        }
    }

    fn builtin(&mut self, builtin: Builtin, arguments: &[ExprId], ty: &str) -> Vec<Piece<'a>> {
        let call = |before: &str, after: &str| {
            pieces![before].into_iter().chain(separated(arguments)).chain(pieces![after]).collect()
        };
        let first = arguments.first().map(|&first| self.program[first].ty);
        let int = if let Some(Type::Int(int)) = first { int } else { Int::BOOL };
        let (unsigned, unused_bits) = (int_name(Int { signed: false, ..int }), 64 - int.bits.min(64));
        let on_long_long = |name: &str, after: &str| {
            call(&format!("({ty})(__builtin_{name}(({unsigned})"), &format!("){after})"))
        };
        match builtin {
            Builtin::Abs => call(&format!("({{ {ty} v = "), "; v < 0 ? -v : v; })"),
            Builtin::Popcount => on_long_long("popcountll", ""),
            Builtin::Clz => on_long_long("clzll", &format!(" - {unused_bits}")),
            Builtin::Ctz => on_long_long("ctzll", ""),
            Builtin::Ffs => on_long_long("ffsll", ""),
            Builtin::Parity => on_long_long("parityll", ""),
            Builtin::Bswap => on_long_long("bswap64", &format!(" >> {unused_bits}")),
            Builtin::RotateLeft | Builtin::RotateRight => {
                let (bits, (out, back)) =
                    (int.bits, if builtin == Builtin::RotateLeft { ("<<", ">>") } else { (">>", "<<") });
                call(
                    "({ unsigned long long v[] = {",
                    &format!("}}; ({ty})(v[0] {out} v[1] % {bits} | v[0] {back} -v[1] % {bits}); }})"),
                )
            }
            Builtin::Overflow(BinaryOp::Add) => call("__builtin_add_overflow(", ")"),
            Builtin::Overflow(BinaryOp::Subtract) => call("__builtin_sub_overflow(", ")"),
            Builtin::Overflow(_) => call("__builtin_mul_overflow(", ")"),
            Builtin::Assert => call("assert((", "))"),
            Builtin::Assume => call("assume((", "))"),
            Builtin::Unreachable => pieces!["__builtin_unreachable()"],
            Builtin::Exit if arguments.is_empty() => pieces!["__builtin_exit(0)"],
            Builtin::Exit => call("(void)(", "), __builtin_exit(0)"),
            Builtin::Printf if self.fault.is_some() => call("(void)printf((const char *)", ")"),
            Builtin::Put if self.fault.is_some() && matches!(first, Some(Type::Pointer(_))) => {
                call("(void)puts((const char *)", ")")
            }
            Builtin::Printf | Builtin::Put if arguments.is_empty() => pieces!["(void)0"],
            Builtin::Printf | Builtin::Put => call("(void)(", ")"),
            Builtin::Scan(count) => {
                let (count, mut all) = (count as usize, pieces!["({ "]);
                for (at, &pointer) in arguments[..count].iter().enumerate() {
                    all.extend(pieces![format!("__auto_type to{at} = "), pointer, "; "]);
                }
                for (at, &value) in arguments[arguments.len() - count..].iter().enumerate() {
                    all.extend(pieces![format!("*to{at} = "), value, "; "]);
                }
                all.into_iter().chain(pieces![format!("({ty}){count}; }})")]).collect()
            }
            Builtin::Misuse(_) => pieces![format!("({ty})(stop(\"library call outside its contract\"), 0)")],
        }
    }
}
