//! The types of the standard headers that are no plain integers, with glibc's layouts.

use super::checker::Checker;
use crate::c::syntax::{Kind, RecordKind, Symbol};
use crate::c::types::{Field, Members, Placer, RecordId};
use crate::c::{Float, IntKind, Qualified, Type};

/// Each member is its name after a letter for its type: `int`, `long`, `long long`, `long double` or a string.
const STRUCTS: [(&str, &str); 9] = [
    ("FILE", "i__ended i__pushed"),
    ("div_t", "iquot irem"),
    ("ldiv_t", "lquot lrem"),
    ("lldiv_t", "qquot qrem"),
    ("imaxdiv_t", "qquot qrem"),
    ("max_align_t", "q__integer d__real"),
    (
        "struct tm",
        "itm_sec itm_min itm_hour itm_mday itm_mon itm_year itm_wday itm_yday itm_isdst ltm_gmtoff stm_zone",
    ),
    ("struct timespec", "ltv_sec ltv_nsec"),
    ("struct timeval", "ltv_sec ltv_usec"),
];

impl Checker<'_> {
    pub(super) fn library_type(&mut self, name: &str) -> Option<Type> {
        Some(match name {
            "va_list" | "__builtin_va_list" | "__gnuc_va_list" => self.va_list(),
            "float_t" => Type::Float(Float::Single),
            "double_t" => Type::Float(Float::Double),
            "pid_t" | "clockid_t" | "useconds_t" => {
                self.target.standard(IntKind::Int, name != "useconds_t").into()
            }
            "fpos_t" => self.member_type("l"),
            _ => return self.out.library_types.get(name).copied().or_else(|| self.library_struct(name)),
        })
    }

    /// The headers' `struct` with this tag, unless the text has its own.
    pub(super) fn library_record(&mut self, kind: RecordKind, tag: Symbol) -> Option<RecordId> {
        let (name, own) =
            (format!("{} {}", kind.keyword(), self.spelling(tag)), Kind::RecordHead(kind, Some(tag)));
        if STRUCTS.iter().all(|known| known.0 != name) || self.tree.nodes.iter().any(|node| node.kind == own)
        {
            return None;
        }
        if let Type::Record(record) = self.library_type(&name)? { Some(record) } else { None }
    }

    fn member_type(&mut self, letter: &str) -> Type {
        let (char, integer) = (self.target.char(), |kind| self.target.standard(kind, true).into());
        match letter {
            "i" => integer(IntKind::Int),
            "l" => integer(IntKind::Long),
            "q" => integer(IntKind::LongLong),
            "d" => Type::Float(self.types().model.long_double()),
            _ => self.types_mut().pointer_to(char),
        }
    }

    fn library_struct(&mut self, name: &str) -> Option<Type> {
        let (mut placer, mut fields) = (Placer::new(RecordKind::Struct, None), Vec::new());
        for member in STRUCTS.iter().find(|known| known.0 == name)?.1.split(' ') {
            let ty = Qualified::from(self.member_type(&member[..1]));
            let (offset, align) = placer.member(self.types().layout(ty)?, false, None);
            fields.push(Field { name: Some(member[1..].into()), ty, offset, width: None, align });
        }
        let (record, weight) =
            (self.new_record(RecordKind::Struct, name.rsplit(' ').next()), fields.len() as u32);
        self.types_mut()[record].members =
            Some(Ok(Members { fields, layout: placer.finish(None), depth: 1, weight }));
        self.out.library_types.insert(name.to_owned(), Type::Record(record));
        Some(Type::Record(record))
    }
}
