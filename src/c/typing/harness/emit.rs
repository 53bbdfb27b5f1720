//! The statements that a harness is made of.

use super::state::{Harness, Location, Need};
use crate::c::{
    BinaryOp, Builtin, CompareOp, Conversion, ExprId, ExprKind, Int, Lvalue, ObjectId, Owner, Part, Place,
    StmtId, StmtKind, Type,
};

impl Harness<'_, '_> {
    fn expr(&mut self, kind: ExprKind, ty: impl Into<Type>) -> ExprId {
        self.checker.out.expr(kind, ty.into(), self.span)
    }

    fn stmt(&mut self, kind: StmtKind) -> StmtId {
        self.checker.out.stmt(kind, self.span)
    }

    fn evaluate(&mut self, kind: ExprKind, ty: impl Into<Type>) -> StmtId {
        let expr = self.expr(kind, ty);
        self.stmt(StmtKind::Expr(expr))
    }

    fn size_type(&self) -> Int {
        self.checker.target.size(false)
    }

    pub(super) fn size_constant(&mut self, count: u64) -> ExprId {
        self.checker.out.number(count.into(), self.size_type(), self.span)
    }

    fn place(&mut self, Location { object, is_indirect, offset, ty }: Location) -> Place {
        let Some(offset) = offset else { return Place::Object(object) };
        let start = match is_indirect {
            true => self.checker.out.read(object, self.span),
            false => self.checker.pointing(
                ExprKind::Address(object),
                self.checker.out.program[object].ty,
                self.span,
            ),
        };
        Place::Pointee(
            self.checker.pointing(ExprKind::Member(start, offset), ty.into(), self.span),
            Lvalue::default(),
        )
    }

    fn read(&mut self, location: Location) -> ExprId {
        let place = self.place(location);
        self.expr(ExprKind::Read(place), location.ty)
    }

    fn read_size(&mut self, length: Location) -> ExprId {
        let value = self.read(length);
        self.checker.convert(value, self.size_type().into(), Conversion::Cast)
    }

    pub(super) fn assign(&mut self, location: Location, value: ExprId) -> StmtId {
        let (value, place) =
            (self.checker.convert(value, location.ty, Conversion::Cast), self.place(location));
        self.evaluate(ExprKind::Assign { place, value, postfix: false }, location.ty)
    }

    fn variable(&mut self, name: &str, value: ExprId, body: &mut Vec<StmtId>) -> ObjectId {
        let object = self.checker.hidden_object(name, self.span, self.checker.out.program[value].ty.into());
        body.push(self.stmt(StmtKind::Declare { object, initialiser: Some(vec![(Part::default(), value)]) }));
        object
    }

    /// The bytes of an aggregate are inputs, until its pointers are set.
    pub(super) fn declare_input(&mut self, input: ObjectId, body: &mut Vec<StmtId>) {
        let object = &mut self.checker.out.program.objects[input.index()];
        let (ty, name) = (object.ty, object.name.clone());
        (self.span, object.constant) = (object.span, false);
        body.push(self.stmt(StmtKind::Declare { object: input, initialiser: Some(Vec::new()) }));
        if !ty.unqualified.is_pointer() {
            let source = self.checker.block(&name, ty, Owner::Outside, self.span);
            self.checker.out.program.objects[source.index()].ty = ty;
            self.blocks.push((source, false));
            let start = self.checker.pointing(ExprKind::Address(input), ty, self.span);
            body.push(self.evaluate(ExprKind::Builtin(Builtin::Overwrite(source), vec![start]), Type::Void));
        }
    }

    pub(super) fn fresh_length(&mut self, name: &str, body: &mut Vec<StmtId>) -> Location {
        let (ty, input) = (self.size_type(), self.expr(ExprKind::Fresh(name.into()), self.size_type()));
        Location::whole(self.variable(name, input, body), ty.into())
    }

    /// None if the type of the integer does not hold the constant.
    fn compare(&mut self, integer: Location, op: CompareOp, constant: u64) -> Option<ExprId> {
        let ty = integer.ty.int().filter(|ty| ty.holds(constant.into()))?;
        let (left, right) = (self.read(integer), self.checker.out.number(constant.into(), ty, self.span));
        Some(self.expr(ExprKind::Compare(op, left, right), self.checker.target.int()))
    }

    fn assume(&mut self, condition: ExprId) -> StmtId {
        self.evaluate(ExprKind::Builtin(Builtin::Assume, vec![condition]), Type::Void)
    }

    pub(super) fn assume_of(
        &mut self,
        integer: Location,
        op: CompareOp,
        constant: u64,
        body: &mut Vec<StmtId>,
    ) {
        body.extend(self.compare(integer, op, constant).map(|condition| self.assume(condition)));
    }

    pub(super) fn assume_within(&mut self, used: Location, capacity: Location, body: &mut Vec<StmtId>) {
        let kind = ExprKind::Compare(CompareOp::LessEqual, self.read_size(used), self.read_size(capacity));
        let condition = self.expr(kind, self.checker.target.int());
        body.push(self.assume(condition));
    }

    /// The length as a `size_t`. It is assumed to be from 0 to `most`, and a bounded search limits it further.
    pub(super) fn measure(&mut self, length: Location, most: u64, body: &mut Vec<StmtId>) -> ExprId {
        self.assume_of(length, CompareOp::GreaterEqual, 0, body);
        self.assume_of(length, CompareOp::LessEqual, most, body);
        let size = self.read_size(length);
        self.checker.out.program.sizes.insert(size);
        body.push(self.assign(length, size));
        self.read_size(length)
    }

    /// A bounded search leaves out the runs that come here, if their bound is less.
    pub(super) fn measure_constant(&mut self, size: u64) -> StmtId {
        let size = self.size_constant(size);
        self.checker.out.program.sizes.insert(size);
        self.stmt(StmtKind::Expr(size))
    }

    /// Gives the variable that points at the new block.
    pub(super) fn allocate(
        &mut self,
        name: &str,
        element: Type,
        count: ExprId,
        body: &mut Vec<StmtId>,
    ) -> ObjectId {
        let (object, types) =
            (self.checker.block(name, element.into(), Owner::Outside, self.span), self.checker.types());
        let (unit, align) = (types.size(element), types.alignment(element.into()));
        self.checker.out.program.objects[object.index()].align = align;
        self.blocks.push((object, true));
        let kind = ExprKind::Builtin(Builtin::Allocate { object, unit, zeroed: false }, vec![count]);
        let start = self.checker.pointing(kind, element.into(), self.span);
        self.variable(name, start, body)
    }

    pub(super) fn element_at(&mut self, start: ObjectId, index: Location) -> ExprId {
        let (pointer, index) = (self.checker.out.read(start, self.span), self.read_size(index));
        let program = &self.checker.out.program;
        let (stride, ty) = (program.types.size(program.pointee(pointer)) as i64, program[pointer].ty);
        self.expr(ExprKind::Offset { pointer, index, stride, bound: None }, ty)
    }

    /// So many elements, then a zero, then perhaps room for as many as an object can have.
    pub(super) fn terminated(
        &mut self,
        name: &str,
        element: Type,
        length: Location,
        has_room: bool,
        body: &mut Vec<StmtId>,
    ) -> ObjectId {
        let most = self.checker.types().model.greatest_size() / self.checker.types().size(element);
        // A quarter, so that two strings can be joined.
        let (size, one) = (self.measure(length, most / 4, body), self.size_constant(1));
        let mut count = self.expr(ExprKind::Binary(BinaryOp::Add, size, one), self.size_type());
        if has_room {
            body.push(self.stmt(StmtKind::Expr(count)));
            count = self.size_constant(most);
        }
        let (start, zero) = (self.allocate(name, element, count, body), self.size_constant(0));
        let (place, value) = (
            Place::Pointee(self.element_at(start, length), Lvalue::default()),
            self.checker.convert(zero, element, Conversion::Cast),
        );
        body.push(self.evaluate(ExprKind::Assign { place, value, postfix: false }, element));
        start
    }

    pub(super) fn if_within(
        &mut self,
        index: u64,
        length: Option<Location>,
        body: Vec<StmtId>,
    ) -> Option<StmtId> {
        let then = (!body.is_empty()).then(|| self.stmt(StmtKind::Block(body)))?;
        let Some(length) = length else { return Some(then) };
        let condition = self.compare(length, CompareOp::Greater, index)?;
        Some(self.stmt(StmtKind::If { condition, then, otherwise: None }))
    }

    /// Runs `body` unless an input says that the pointer is null.
    pub(super) fn unless_null(&mut self, need: &Need, body: Vec<StmtId>) -> StmtId {
        let (condition, zero) =
            (self.expr(ExprKind::Fresh(format!("{} is null", need.name)), Int::BOOL), self.size_constant(0));
        let (then, otherwise) = (self.assign(need.location, zero), Some(self.stmt(StmtKind::Block(body))));
        self.stmt(StmtKind::If { condition, then, otherwise })
    }
}
