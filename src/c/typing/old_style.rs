//! Functions with no prototype, whose callers only promote the arguments (C17 6.5.2.2p6).

use super::checker::Checker;
use super::failure::Checked;
use super::scope::{Binding, Name};
use super::value::Operand;
use crate::base::source::Span;
use crate::c::syntax::Symbol;
use crate::c::types::Signature;
use crate::c::{Float, FunctionId, ObjectId, Part, Qualified, SignatureId, StmtId, StmtKind, Type};

impl Checker<'_> {
    fn after_promotions(&self, ty: Type) -> Type {
        match ty {
            Type::Int(int) => self.target.promoted(int).into(),
            Type::Float(Float::Single) => Type::Float(Float::Double),
            _ => ty,
        }
    }

    /// What an old-style definition takes. As in GNU C, an earlier prototype may name the types without promotion.
    pub(super) fn old_style_signature(&mut self, name: Symbol, written: SignatureId) -> SignatureId {
        let own = self.types()[written].clone();
        let earlier =
            self.functions.get(&name).map(|&function| &self.types()[self.out.program[function].signature]);
        let earlier = earlier
            .filter(|earlier| earlier.has_prototype && earlier.parameters.len() == own.parameters.len());
        let passed = |(at, &ty): (usize, &Type)| match earlier {
            Some(earlier) if self.types().agree(earlier.parameters[at], ty) => ty,
            _ => self.after_promotions(ty),
        };
        let signature = Signature {
            parameters: own.parameters.iter().enumerate().map(passed).collect(),
            has_prototype: earlier.is_some(),
            ..own
        };
        self.types_mut().function(signature)
    }

    /// A local that gets the value of a parameter of a wider type.
    pub(super) fn promoted_parameter(
        &mut self,
        function: FunctionId,
        (name, span): (&str, Span),
        (passed, ty): (Type, Qualified),
        body: &mut Vec<StmtId>,
    ) -> Checked<ObjectId> {
        let parameter = self.add_parameter(function, name, span, passed.into());
        let (value, object) = (
            self.assigned(&self.variable(parameter, span), ty.unqualified)?,
            self.new_object(name, span, ty, false),
        );
        body.push(
            self.out
                .stmt(StmtKind::Declare { object, initialiser: Some(vec![(Part::default(), value)]) }, span),
        );
        Ok(object)
    }

    /// Whether no prototype converts the arguments, and they are not what the function takes.
    pub(super) fn is_mismatched(&mut self, name: Symbol, function: FunctionId, given: &[Operand]) -> bool {
        let own = self.types()[self.out.program[function].signature].clone();
        let declared = self.scopes.find(Name::Ordinary(name));
        if own.has_prototype
            || matches!(declared, Some(Binding::Function(known)) if self.types()[known.signature].has_prototype)
        {
            return false;
        }
        own.parameters.len() != given.len()
            || own.parameters.iter().zip(given).any(|(&wanted, argument)| {
                let ty = self.value_type(argument);
                match (wanted, self.after_promotions(ty)) {
                    (Type::Int(wanted), Type::Int(given)) => wanted.bits != given.bits,
                    (Type::Pointer(_), Type::Pointer(_)) => false,
                    (wanted, given) => !self.types().agree(wanted, given),
                }
            })
    }
}
