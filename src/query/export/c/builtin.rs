//! The builtins as text.

use super::piece::{Piece, pieces};
use super::printer::Printer;
use super::spelling::{int_name, string, suffix};
use crate::base::float::{Arithmetic, Rounding};
use crate::c::{
    BinaryOp, Builtin, Exact, ExprId, ExprKind, Float, Guessed, Int, Lvalue, ObjectId, Owner, Storage, Type,
};

impl<'a> Printer<'a> {
    pub fn builtin(&mut self, expr: ExprId, builtin: Builtin, arguments: &[ExprId]) -> Piece<'a> {
        let (program, ty) = (self.program, self.type_name(self.program[expr].ty));
        let after_arguments = |last: String| {
            let effects = arguments.iter().map(|&argument| pieces!["(void)", argument, ", "]);
            pieces![Piece::Many(effects.collect()), last]
        };
        let stop = |why: &str| after_arguments(format!("stop({}), ({ty})0", string(why.as_bytes())));
        let has_fault = self.witness.fault.is_some();
        match builtin {
            Builtin::Unreachable => "__builtin_unreachable()".into(),
            Builtin::Exit => after_arguments("exit(0)".into()),
            Builtin::Arrive => after_arguments("puts(\"the line is reached\"), exit(0)".into()),
            Builtin::Misuse(at) => {
                stop(&format!("library call outside its contract: {}", program.misuses[at as usize].message))
            }
            Builtin::Unmodelled(at) => stop(&format!("not modelled: {}", program.gaps[at as usize])),
            Builtin::Printf(_) if has_fault => self.call_of(expr, "(void)printf"),
            Builtin::Put(_) if has_fault && arguments.iter().any(|&text| program[text].ty.is_pointer()) => {
                self.call_of(expr, "(void)puts")
            }
            // LeakSanitizer looks when the program ends.
            Builtin::Printf(_) | Builtin::Put(_) | Builtin::Leaks => after_arguments("(void)0".into()),
            Builtin::PrintList(_) => self.call_of(expr, &format!("({ty})has_count")),
            Builtin::Span { inside } => {
                self.call_of(expr, &format!("({ty}){}", if inside { "strspn" } else { "strcspn" }))
            }
            Builtin::Overlap => self.call_of(expr, "overlap"),
            Builtin::Guessed(function) => self.guessed(expr, function, arguments),
            // A witness meets the `requires` that is assumed.
            Builtin::Assert | Builtin::Clause(_) => self.call_of(expr, "assert"),
            Builtin::Valid { .. } => {
                pieces!["(", arguments[1], " >= ", arguments[2], " || ", arguments[0], ")"]
            }
            Builtin::Instances(_) | Builtin::Instance(_) => "0".into(),
            Builtin::Assume => self.call_of(expr, "assume"),
            Builtin::Abs => self.call_of(expr, "absolute"),
            Builtin::Length(most) => {
                pieces![
                    format!("({ty})array_length("),
                    arguments[0],
                    ", ",
                    arguments[1],
                    format!(", {most}u)")
                ]
            }
            Builtin::Resize(unit) => {
                let ExprKind::Address(array) = program[arguments[0]].kind else {
                    unreachable!("it is named")
                };
                self.resize(array, pieces![format!("{unit}ull * "), arguments[1]])
            }
            Builtin::Row(_) => {
                self.needs.rows = true;
                arguments[0].into()
            }
            Builtin::Allocate { object, unit, zeroed } => self.allocation(expr, object, unit, zeroed),
            Builtin::BlockSize => self.call_of(expr, &format!("({ty})block_size")),
            Builtin::Free => self.call_of(expr, "release"),
            Builtin::Copy { apart } => {
                self.call_of(expr, if apart { "(void)memcpy" } else { "(void)memmove" })
            }
            Builtin::Fill => self.call_of(expr, "(void)memset"),
            // The bytes that the run does not read may as well stay.
            Builtin::Overwrite(source) => self
                .unknown_bytes(source, arguments[0].into(), 0..u64::MAX)
                .unwrap_or_else(|| after_arguments("(void)0".into())),
            Builtin::Exact(function) => self.exact(expr, function),
            Builtin::Unknown(function) => self.unknown(expr, function, arguments),
            Builtin::Overflow(op) => self.with_operands(expr, true, |this, operands| {
                let name = match op {
                    BinaryOp::Add => "__builtin_add_overflow",
                    BinaryOp::Subtract => "__builtin_sub_overflow",
                    _ => "__builtin_mul_overflow",
                };
                let result = this.typed(program.pointee(arguments[2]), "result");
                let call = Piece::call(name, [operands[0].clone(), operands[1].clone(), "&result".into()]);
                let store = this.store_through(arguments[2], operands[2].clone(), "result".into());
                pieces![result, "; _Bool overflows = ", call, "; ", store, "; overflows"]
            }),
            Builtin::RotateLeft | Builtin::RotateRight => {
                let (bits, (out, back)) = (
                    program.int(expr).bits,
                    if builtin == Builtin::RotateLeft { ("<<", ">>") } else { (">>", "<<") },
                );
                let rotated =
                    format!("}}; ({ty})(v[0] {out} v[1] % {bits} | v[0] {back} -v[1] % {bits}); }})");
                pieces!["({ unsigned long long v[] = {", arguments[0], ", ", arguments[1], rotated]
            }
            Builtin::Popcount
            | Builtin::Clz
            | Builtin::Ctz
            | Builtin::Ffs
            | Builtin::Parity
            | Builtin::Bswap => on_long_long(builtin, (arguments[0], program.int(arguments[0])), &ty),
        }
    }

    fn call_of(&mut self, expr: ExprId, function: &str) -> Piece<'a> {
        self.with_operands(expr, self.order_matters(expr), |_, operands| Piece::call(function, operands))
    }

    fn store_through(&mut self, pointer: ExprId, text: Piece<'a>, value: Piece<'a>) -> Piece<'a> {
        let types = &self.program.types;
        let ty = types.innermost(self.program.pointee(pointer));
        let lvalue = Lvalue { align: types.alignment(ty.into()), ..Lvalue::default() };
        self.store(text, (ty, lvalue), value, self.program[pointer].span)
    }

    fn allocation(&mut self, expr: ExprId, object: ObjectId, unit: u64, zeroed: bool) -> Piece<'a> {
        self.with_operands(expr, true, |this, operands| {
            let size = pieces![format!("unsigned long long size = {unit}ull * "), operands[0].clone(), "; "];
            let zeros = if zeroed { "ZEROED" } else { "0" };
            let block = match this.program[object].storage {
                Storage::Block(Owner::Stack) if zeroed => "memset(__builtin_alloca(size), 0, size)".into(),
                Storage::Block(Owner::Stack) => "__builtin_alloca(size)".into(),
                Storage::Block(Owner::Outside) => "allocate(size, ZEROED | KEPT)".into(),
                _ => format!("allocate(size, {zeros})"),
            };
            let given = this.unknown_bytes(object, "block".into(), 0..u64::MAX);
            let given = given.map_or(Piece::NOTHING, |given| pieces![given, "; "]);
            pieces![size, format!("char *block = {block}; "), given, "block"]
        })
    }

    fn exact(&mut self, expr: ExprId, function: Exact) -> Piece<'a> {
        let Type::Float(float) = self.program[expr].ty else { unreachable!("the tree is well typed") };
        let name = match function {
            Exact::Arithmetic(Arithmetic::Remainder) => "fmod",
            Exact::Arithmetic(_) => unreachable!("an operator does that"),
            Exact::SquareRoot => "sqrt",
            Exact::Round(Rounding::Down) => "floor",
            Exact::Round(Rounding::Up) => "ceil",
            Exact::Round(Rounding::TowardZero) => "trunc",
            Exact::Round(Rounding::NearestEven) => "rint",
            Exact::Round(Rounding::NearestAway) => "round",
            Exact::Scale => "scalbln",
        };
        self.needs.maths = true;
        self.call_of(expr, &format!("__builtin_{name}{}", suffix(float)))
    }

    fn guessed(&mut self, expr: ExprId, function: Guessed, arguments: &[ExprId]) -> Piece<'a> {
        let floating = if function == Guessed::Numeral { arguments[0] } else { expr };
        let Type::Float(float) = self.program[floating].ty else { unreachable!("the tree is well typed") };
        let name = match function {
            Guessed::Maths(name) => {
                format!("__builtin_{}{}", self.program[name].name.trim_end_matches("()"), suffix(float))
            }
            Guessed::Numeral if float == Float::Extended => "long_numeral".into(),
            Guessed::Numeral => "numeral".into(),
            Guessed::Parse => format!("parsed{}", suffix(float)),
        };
        self.needs.maths = true;
        self.call_of(expr, &name)
    }

    /// The result of an earlier call whose arguments had the same bits, or else an input.
    fn unknown(&mut self, expr: ExprId, function: ObjectId, arguments: &[ExprId]) -> Piece<'a> {
        self.with_operands(expr, true, |this, operands| {
            let (ty, mut size) = (this.type_name(this.program[expr].ty), 0);
            let copies = operands.into_iter().zip(arguments).map(|(operand, &argument)| {
                let (start, bytes) = (size, this.program.number(argument).bits().div_ceil(8));
                size += bytes;
                pieces![format!("memcpy(key + {start}, &"), operand, format!(", {bytes}); ")]
            });
            let copies = Piece::Many(copies.collect());
            let found = format!(
                "_Bool is_new; {ty} *result = recall({}, key, {size}, sizeof *result, &is_new); is_new ? (*result = ",
                function.0
            );
            let input = this.input(expr, "0".into());
            pieces![format!("char key[{}]; ", size + 1), copies, found, input, ") : *result"]
        })
    }
}

fn on_long_long<'a>(builtin: Builtin, (argument, int): (ExprId, Int), ty: &str) -> Piece<'a> {
    let (unsigned, unused_bits) = (int_name(Int { signed: false, ..int }), 64 - int.bits.min(64));
    let (name, after) = match builtin {
        Builtin::Popcount => ("popcountll", String::new()),
        Builtin::Clz => ("clzll", format!(" - {unused_bits}")),
        Builtin::Ctz => ("ctzll", String::new()),
        Builtin::Ffs => ("ffsll", String::new()),
        Builtin::Parity => ("parityll", String::new()),
        _ => ("bswap64", format!(" >> {unused_bits}")),
    };
    pieces![format!("({ty})(__builtin_{name}(({unsigned})"), argument, format!("){after})")]
}
