//! Text from a stack of pieces, with the names and types that the program is written in.

use super::needs::Needs;
use super::piece::{Piece, pieces};
use super::spelling::number_name;
use super::witness::Witness;
use crate::base::options::TargetOptions;
use crate::base::source::Error;
use crate::c::{ExprId, Float, FunctionId, ObjectId, Program, StmtId, Type};
use rustc_hash::{FxHashMap, FxHashSet};

/// Deeper blocks are not indented further, so that the text grows no faster than the source.
const MAX_INDENT: usize = 20;

pub struct Printer<'a> {
    pub program: &'a Program,
    pub target: &'a TargetOptions,
    pub witness: &'a Witness,
    pub needs: Needs,
    /// The objects that the entry declares outside all blocks.
    pub top: FxHashSet<ObjectId>,
    /// The locals whose declarations have been printed.
    pub declared: FxHashSet<ObjectId>,
    /// The [unset](Witness::unset) locals of the function in progress.
    pub unset_locals: Vec<ObjectId>,
    /// What stands for `return;` in that function.
    pub empty_return: String,
    /// What stands for each `Old`.
    pub old: FxHashMap<ExprId, Piece<'a>>,
    /// The text of each label of the `switch` statements in progress.
    pub cases: FxHashMap<StmtId, String>,
    /// Those that have been named, in order.
    pub functions: Vec<FunctionId>,
    pub objects: Vec<ObjectId>,
    names: FxHashMap<Result<ObjectId, FunctionId>, String>,
}

impl<'a> Printer<'a> {
    pub fn new(
        program: &'a Program,
        top: &[StmtId],
        target: &'a TargetOptions,
        witness: &'a Witness,
    ) -> Self {
        let mut printer = Printer {
            program,
            target,
            witness,
            needs: Needs::default(),
            top: FxHashSet::default(),
            declared: FxHashSet::default(),
            unset_locals: Vec::new(),
            empty_return: String::new(),
            old: FxHashMap::default(),
            cases: FxHashMap::default(),
            functions: Vec::new(),
            objects: Vec::new(),
            names: FxHashMap::default(),
        };
        printer.top.extend(printer.declared_in(top));
        printer
    }

    /// The inside of a function's braces.
    pub fn print(&mut self, body: Piece<'a>) -> Result<String, Error> {
        let (mut text, mut depth, mut stack) = (String::new(), 1, vec![body]);
        while let Some(piece) = stack.pop() {
            match piece {
                Piece::Text(part) => text += &part,
                Piece::Operand(expr) if self.binds_tightly(expr) => stack.push(Piece::Bare(expr)),
                Piece::Operand(expr) => stack.push(pieces!["(", Piece::Bare(expr), ")"]),
                Piece::Bare(expr) => stack.push(self.expression(expr, true)?),
                Piece::Effect(expr) => stack.push(self.expression(expr, false)?),
                Piece::Statements([]) => {}
                Piece::Statements([first, rest @ ..]) => {
                    stack.extend([rest.into(), Piece::lines(self.statement(*first))]);
                }
                Piece::Many(parts) => stack.extend(parts.into_iter().rev()),
                Piece::Line => text += &format!("\n{}", "    ".repeat(depth.min(MAX_INDENT))),
                Piece::Indent => depth += 1,
                Piece::Outdent => depth -= 1,
            }
        }
        Ok(text)
    }

    /// Of a value. Every pointer is one to bytes, and every `struct` or `union` is its bytes.
    pub fn type_name(&mut self, ty: Type) -> String {
        let name = match ty {
            Type::Pointer(_) => "char *".into(),
            Type::Record(_) => {
                let size = self.program.types.size(ty);
                self.needs.records.insert(size);
                format!("struct bytes{size}")
            }
            _ => ty.number().map_or("void".into(), number_name),
        };
        self.needs.bit_int |= name.contains("_BitInt");
        self.needs.x87 |= ty == Type::Float(Float::Extended);
        name
    }

    pub fn typed(&mut self, ty: Type, name: &str) -> String {
        format!("{}{}{name}", self.type_name(ty), if ty.is_pointer() { "" } else { " " })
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
        format!("{}_{}", if is_plain { wanted } else { "unnamed" }, self.names.len())
    }
}
