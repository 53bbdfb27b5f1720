//! Text from a stack of pieces, with the names and types that the program is written in.

use crate::base::source::Error;
use crate::base::word::Word;
use crate::c::{ExprId, FunctionId, Int, IntKind, ObjectId, Program, StmtId, Type};
use crate::exec::concrete::Ending;
use crate::query::formula::{Formula, Replay};
use rustc_hash::FxHashMap;

/// Deeper blocks are not indented further, so that the text grows no faster than the source.
const MAX_INDENT: usize = 20;

pub enum Piece<'a> {
    Text(String),
    /// In parentheses, unless it binds as tightly as a name.
    Operand(ExprId),
    Bare(ExprId),
    Statements(&'a [StmtId]),
    Line,
    Indent,
    Outdent,
}

impl From<&str> for Piece<'_> {
    fn from(text: &str) -> Self {
        Piece::Text(text.into())
    }
}

impl From<String> for Piece<'_> {
    fn from(text: String) -> Self {
        Piece::Text(text)
    }
}

impl From<ExprId> for Piece<'_> {
    fn from(expr: ExprId) -> Self {
        Piece::Operand(expr)
    }
}

impl<'a> From<&'a [StmtId]> for Piece<'a> {
    fn from(statements: &'a [StmtId]) -> Self {
        Piece::Statements(statements)
    }
}

macro_rules! pieces {
    ($($piece:expr),* $(,)?) => { vec![$(Piece::from($piece)),*] };
}
pub(super) use pieces;

/// Arithmetic narrower than the host's `int` needs `_BitInt`, which is not promoted.
pub fn int_name(int: Int) -> String {
    let sign = if int.signed { "" } else { "unsigned " };
    match (int.bits, int.kind) {
        (_, IntKind::Bool) => "_Bool".into(),
        (8, IntKind::Char | IntKind::PlainChar) if int.signed => "signed char".into(),
        (8, IntKind::Char | IntKind::PlainChar) => "unsigned char".into(),
        (16, IntKind::Short) => format!("{sign}short"),
        (32, kind) if kind != IntKind::BitInt => format!("{sign}int"),
        (64, kind) if kind != IntKind::BitInt => format!("{sign}long long"),
        (128, IntKind::Int128) => format!("{sign}__int128"),
        (bits, _) => format!("{sign}_BitInt({bits})"),
    }
}

/// Of a value or a cell.
pub fn type_name(program: &Program, ty: Type) -> String {
    let name = |int: Option<Int>| int.map_or("void".into(), int_name);
    if ty.is_pointer() { format!("{} *", name(program.cell_at(ty))) } else { name(ty.int()) }
}

/// A constant of exactly this type, which binds as tightly as a name.
pub fn literal(word: &Word, int: Int) -> String {
    let (word, name) = (word.resize(int.bits, false), int_name(int));
    if int.bits > 64 {
        let unsigned = int_name(Int { signed: false, ..int });
        let limb = |at: u32| format!("({unsigned}){:#x}ull << {at}", word.lshr(at).low_u64());
        return format!(
            "(({name})({}))",
            (0..int.bits).step_by(64).map(limb).collect::<Vec<_>>().join(" | ")
        );
    }
    let suffix = format!(
        "{}{}",
        if int.signed || int.bits < 32 { "" } else { "u" },
        if int.bits > 32 { "ll" } else { "" }
    );
    let digits = match word.to_decimal(int.signed) {
        _ if int.signed && word == Word::signed_min(int.bits) => {
            format!("(-{}{suffix} - 1)", word.not().to_decimal(true))
        }
        digits if digits.starts_with('-') => format!("({digits}{suffix})"),
        digits => digits + &suffix,
    };
    if name.ends_with("int") || name.ends_with("long") { digits } else { format!("(({name}){digits})") }
}

pub struct Printer<'a> {
    pub program: &'a Program,
    /// The values that each `nondet` call and volatile read gives, in order.
    pub fresh: FxHashMap<ExprId, Vec<String>>,
    /// The operation that the witness makes undefined, which a compiler must not fold away.
    pub fault: Option<ExprId>,
    /// What stands for each `Old`.
    pub old: FxHashMap<ExprId, String>,
    /// The text of each label of the `switch` statements in progress.
    pub cases: FxHashMap<StmtId, String>,
    /// Those that have been named, in order.
    pub functions: Vec<FunctionId>,
    pub objects: Vec<ObjectId>,
    names: FxHashMap<Result<ObjectId, FunctionId>, String>,
}

impl<'a> Printer<'a> {
    pub fn new(formula: &'a Formula, replay: &Replay) -> Printer<'a> {
        let mut fresh: FxHashMap<ExprId, Vec<String>> = FxHashMap::default();
        for ((input, word), _) in
            formula.inputs.iter().zip(&replay.values).zip(&replay.read).filter(|(_, read)| **read)
        {
            if let Some(expr) = input.read_by {
                fresh.entry(expr).or_default().push(literal(word, input.ty));
            }
        }
        Printer {
            program: &formula.program,
            fresh,
            fault: if let Ending::Fault(fault) = &replay.run.ending { Some(fault.expr) } else { None },
            old: FxHashMap::default(),
            cases: FxHashMap::default(),
            functions: Vec::new(),
            objects: Vec::new(),
            names: FxHashMap::default(),
        }
    }

    pub fn print(&mut self, mut stack: Vec<Piece<'a>>) -> Result<String, Error> {
        let (mut text, mut depth) = (String::new(), 0);
        stack.reverse();
        while let Some(piece) = stack.pop() {
            let mut parts = Vec::new();
            match piece {
                Piece::Text(part) => text += &part,
                Piece::Operand(expr) if self.binds_tightly(expr) => parts = self.expression(expr)?,
                Piece::Operand(expr) => parts = pieces!["(", Piece::Bare(expr), ")"],
                Piece::Bare(expr) => parts = self.expression(expr)?,
                Piece::Statements([]) => {}
                Piece::Statements([first, rest @ ..]) => {
                    stack.push(rest.into());
                    text += &format!("\n{}", "    ".repeat(depth.min(MAX_INDENT)));
                    parts = self.statement(*first);
                }
                Piece::Line => text += &format!("\n{}", "    ".repeat(depth.min(MAX_INDENT))),
                Piece::Indent => depth += 1,
                Piece::Outdent => depth -= 1,
            }
            stack.extend(parts.into_iter().rev());
        }
        Ok(text)
    }

    pub fn object(&mut self, id: ObjectId) -> String {
        if !self.names.contains_key(&Ok(id)) {
            self.objects.push(id);
            let name = self.new_name(&self.program[id].name);
            self.names.insert(Ok(id), name);
        }
        self.names[&Ok(id)].clone()
    }

    pub fn function(&mut self, id: FunctionId) -> String {
        if !self.names.contains_key(&Err(id)) {
            self.functions.push(id);
            let name = self.new_name(&self.program[id].name);
            self.names.insert(Err(id), name);
        }
        self.names[&Err(id)].clone()
    }

    /// The source's name and a number, so that it meets no other, nor one of the library's.
    fn new_name(&self, wanted: &str) -> String {
        let is_plain = wanted.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        format!("{}_{}", if is_plain { wanted } else { "text" }, self.names.len())
    }

    /// Arrays are flat.
    pub fn declarator(&mut self, id: ObjectId) -> String {
        let object = &self.program[id];
        let length =
            if object.dimensions.is_empty() { String::new() } else { format!("[{}]", object.cells()) };
        format!("{} {}{length}", type_name(self.program, object.cell), self.object(id)).replace("* ", "*")
    }

    pub fn function_head(&mut self, id: FunctionId) -> String {
        let function = &self.program[id];
        let parameters: Vec<String> =
            function.locals[..function.parameters].iter().map(|&local| self.declarator(local)).collect();
        let parameters = if parameters.is_empty() { "void".into() } else { parameters.join(", ") };
        format!("static {} {}({parameters})", type_name(self.program, function.returns), self.function(id))
    }
}
