//! Brings the library's models into a program. Each call gets a copy of its own, all of whose text has the call's
//! place, so that is where its faults and its loops are reported.

use super::checker::{Checker, Role};
use super::failure::Checked;
use crate::base::features::Feature;
use crate::base::source::Span;
use crate::c::syntax::RecordKind;
use crate::c::types::{Field, Members};
use crate::c::{Float, FunctionId, IntKind, ObjectId, Qualified, StmtKind, Type, library};

impl Checker<'_> {
    /// The library's function of this name, if there is one.
    pub(super) fn model(&mut self, name: &str, call: Span) -> Checked<Option<FunctionId>> {
        let name = name.strip_prefix("__builtin_").unwrap_or(name);
        if name.starts_with("__") && self.role != Role::Library {
            return Ok(None);
        }
        let Some(mut tree) = library::parse(name, self.target, self.budget)? else { return Ok(None) };
        Feature::Memory.require()?;
        tree.nodes.iter_mut().for_each(|node| node.span = call);
        let (first_object, remarks) = (self.out.program.objects.len() as u32, self.out.program.remarks.len());
        let mut checker =
            Checker::new((&tree, self.source), Role::Library, self.out, self.options, self.budget)?;
        checker.in_function = true;
        checker.run(0..tree.root())?;
        let function = *checker.functions.values().next().expect("a model defines its function");
        self.out.program.remarks.truncate(remarks);
        self.out.blocks.insert(function, first_object..self.out.program.objects.len() as u32);
        self.depend_on_width(name);
        Ok(Some(function))
    }

    /// One of the library's variables, which starts at 0.
    pub(super) fn shared_object(&mut self, name: &str, ty: Qualified, span: Span) -> ObjectId {
        self.out.shared.get(name).copied().unwrap_or_else(|| {
            let object = self.new_object(name, span, ty, true);
            self.out.program.objects[object.index()].hidden = true;
            let declare = self.out.stmt(StmtKind::Declare { object, initialiser: Some(Vec::new()) }, span);
            self.hoist(object, declare);
            self.out.shared.insert(name.to_owned(), object);
            object
        })
    }

    /// A typedef of the standard headers that is no integer.
    pub(super) fn library_type(&mut self, name: &str) -> Option<Type> {
        if let Some(&ty) = self.out.library_types.get(name) {
            return Some(ty);
        }
        let member = match name {
            "va_list" | "__builtin_va_list" | "__gnuc_va_list" => return Some(self.va_list()),
            "float_t" => return Some(Type::Float(Float::Single)),
            "double_t" => return Some(Type::Float(Float::Double)),
            "FILE" => None,
            "div_t" => Some(IntKind::Int),
            "ldiv_t" => Some(IntKind::Long),
            "lldiv_t" => Some(IntKind::LongLong),
            _ => return None,
        };
        let record = self.new_record(RecordKind::Struct, Some(name));
        if let Some(ty) = member.map(|kind| Qualified::from(self.target.standard(kind, true))) {
            let mut layout = self.types().layout(ty)?;
            let field = |name: &str, offset| Field {
                name: Some(name.into()),
                ty,
                offset,
                width: None,
                align: layout.align,
            };
            let fields = vec![field("quot", 0), field("rem", 8 * layout.size)];
            layout.size *= 2;
            self.types_mut()[record].members = Some(Ok(Members { fields, layout, depth: 1, weight: 2 }));
        }
        self.out.library_types.insert(name.to_owned(), Type::Record(record));
        Some(Type::Record(record))
    }
}
