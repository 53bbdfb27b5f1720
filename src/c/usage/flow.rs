//! Follows the values that a run is given through its assignments and calls, in no order.

use super::{Base, Holder, Usage};
use crate::base::limits::{Budget, Stop};
use crate::base::sort;
use crate::c::reach::{Step, push_parts};
use crate::c::{
    BinaryOp, Builtin, Callee, CompareOp, ExprId, ExprKind, FunctionId, ObjectId, Place, Program, StmtKind,
    UnaryOp,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// Each pass takes values at least one call or one loop further.
const MAX_PASSES: usize = 24;
const MAX_TAGS: usize = 24;

/// Something that a value may be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tag {
    /// It is computed from what the holder has at the start. A pointer is so many bytes on, if that is fixed.
    Given(Holder, Option<i64>),
    Address(Holder),
    /// It was read through the holder's pointer.
    Element(Holder),
    /// It is compared with the holder's integer as an index is with a length.
    Below(Holder),
    Product,
}

/// An expression that a run can evaluate.
#[derive(Clone, Copy)]
struct Site {
    expr: ExprId,
    is_truth: bool,
    /// A test in an assertion says what callers must not do.
    is_asserted: bool,
    in_library: bool,
}

struct Flow<'a> {
    program: &'a Program,
    /// The function that the run starts with.
    asked: Option<FunctionId>,
    values: FxHashMap<ExprId, Vec<Tag>>,
    contents: FxHashMap<Holder, Vec<Tag>>,
    has_changed: bool,
    usages: FxHashMap<Holder, Usage>,
}

/// The usage of each holder that the run reads. It starts with `start`, and can call `functions`.
pub fn analyse(
    program: &Program,
    inputs: &[ObjectId],
    (start, functions): (Vec<Step>, &FxHashSet<FunctionId>),
    budget: &Budget,
) -> Result<FxHashMap<Holder, Usage>, Stop> {
    let (mut sites, mut stores) = (Vec::new(), Vec::new());
    // That the final value is asked about as a truth does not make it a test.
    let start = start
        .into_iter()
        .map(|step| if let Step::Truth(value) = step { Step::Value(value) } else { step })
        .collect();
    collect(program, None, start, &mut sites, &mut stores);
    let asked = sites.iter().find_map(|site: &Site| match program[site.expr].kind {
        ExprKind::Call { callee: Callee::Named(function), .. } => Some(function),
        _ => None,
    });
    for &function in functions {
        let body = program[function].body.iter().copied().map(Step::Stmt).collect();
        collect(program, Some(function), body, &mut sites, &mut stores);
    }
    sort::by_key(&mut sites, |site| site.expr);
    let (values, contents, usages) = Default::default();
    let mut flow = Flow { program, asked, values, contents, has_changed: true, usages };
    for holder in inputs.iter().map(|&input| Holder::variable(input)) {
        flow.store(holder, &[Tag::Given(holder, Some(0))]);
    }
    for _ in 0..MAX_PASSES {
        if !std::mem::take(&mut flow.has_changed) {
            break;
        }
        budget.spend(60 * sites.len() as u64)?;
        for site in &sites {
            let value = flow.evaluate(site.expr);
            flow.values.insert(site.expr, value);
        }
        stores.iter().for_each(|&(holder, value)| flow.store(holder, &flow.value(value)));
    }
    sites.iter().for_each(|&site| flow.observe(site));
    Ok(flow.usages)
}

/// Adds the expressions of one function, and what its declarations and its `return`s store.
fn collect(
    program: &Program,
    function: Option<FunctionId>,
    steps: Vec<Step>,
    sites: &mut Vec<Site>,
    stores: &mut Vec<(Holder, ExprId)>,
) {
    let in_library = function.is_some_and(|function| program[function].is_library);
    let mut pending: Vec<(Step, bool)> = steps.into_iter().map(|step| (step, false)).collect();
    while let Some((step, mut is_asserted)) = pending.pop() {
        let mut parts = Vec::new();
        match step {
            Step::Stmt(stmt) => {
                push_parts(program, stmt, &mut parts);
                match (&program[stmt].kind, function) {
                    (&StmtKind::Declare { object, initialiser: Some(ref values) }, _) => {
                        stores.extend(values.iter().map(|&(_, value)| (Holder::variable(object), value)))
                    }
                    (&StmtKind::Return(Some(value)), Some(function)) => {
                        stores.push((Holder::of(Base::Result(function)), value))
                    }
                    _ => {}
                }
            }
            Step::Value(expr) | Step::Truth(expr) => {
                sites.push(Site { expr, is_truth: matches!(step, Step::Truth(_)), is_asserted, in_library });
                let kind = &program[expr].kind;
                let truths = match kind {
                    ExprKind::Logical(..) => 2,
                    ExprKind::Conditional(..) | ExprKind::Unary(UnaryOp::Not, _) => 1,
                    _ => 0,
                };
                let operands = kind.operands().enumerate();
                parts.extend(
                    operands.map(|(at, own)| if at < truths { Step::Truth(own) } else { Step::Value(own) }),
                );
                if let ExprKind::Statements(body, _) = kind {
                    parts.extend(body.iter().copied().map(Step::Stmt));
                }
                is_asserted |= matches!(kind, ExprKind::Builtin(Builtin::Assert, _));
            }
        }
        pending.extend(parts.into_iter().map(|part| (part, is_asserted)));
    }
}

/// Gives whether that changed anything. A pointer with two offsets has no fixed one.
fn join(tags: &mut Vec<Tag>, tag: Tag) -> bool {
    for known in tags.iter_mut() {
        match (known, tag) {
            (known, _) if *known == tag => return false,
            (Tag::Given(own, offset), Tag::Given(holder, _)) if *own == holder => {
                return offset.take().is_some();
            }
            _ => {}
        }
    }
    (tags.len() < MAX_TAGS).then(|| tags.push(tag)).is_some()
}

impl Flow<'_> {
    fn value(&self, expr: ExprId) -> Vec<Tag> {
        self.values.get(&expr).cloned().unwrap_or_default()
    }

    fn given(&self, expr: ExprId) -> Vec<(Holder, Option<i64>)> {
        let given = |tag| if let Tag::Given(holder, offset) = tag { Some((holder, offset)) } else { None };
        self.value(expr).into_iter().filter_map(given).collect()
    }

    fn store(&mut self, holder: Holder, tags: &[Tag]) {
        for &tag in tags {
            self.has_changed |= join(self.contents.entry(holder).or_default(), tag);
        }
    }

    fn unconverted(&self, mut expr: ExprId) -> ExprId {
        while let ExprKind::Convert(_, inner) = self.program[expr].kind {
            expr = inner;
        }
        expr
    }

    fn constant(&self, expr: ExprId) -> Option<i64> {
        match &self.program[self.unconverted(expr)].kind {
            ExprKind::Constant(word) => word.to_u64()?.try_into().ok(),
            _ => None,
        }
    }

    /// What a place may be.
    fn holders(&self, place: Place) -> Vec<Holder> {
        let holder = |tag| match tag {
            Tag::Address(holder) => Some(holder),
            Tag::Given(holder, _) => Some(holder.pointee()),
            _ => None,
        };
        match place {
            Place::Object(object) => vec![Holder::variable(object)],
            Place::Pointee(pointer, _) => self.value(pointer).into_iter().filter_map(holder).collect(),
        }
    }

    fn read(&self, place: Place, is_pointer: bool) -> Vec<Tag> {
        let mut tags = Vec::new();
        for holder in self.holders(place) {
            match (holder.base, holder.indirections) {
                (_, 1..) if !is_pointer => {
                    tags.push(Tag::Element(Holder { indirections: holder.indirections - 1, ..holder }));
                    continue;
                }
                (Base::Member(..), _) | (_, 1..) => tags.push(Tag::Given(holder, Some(0))),
                _ => {}
            }
            self.contents.get(&holder).into_iter().flatten().for_each(|&tag| _ = join(&mut tags, tag));
        }
        tags
    }

    fn evaluate(&mut self, expr: ExprId) -> Vec<Tag> {
        let (program, mut tags) = (self.program, Vec::new());
        let is_pointer = program[expr].ty.is_pointer();
        let sources = match program[expr].kind {
            ExprKind::Read(place) => return self.read(place, is_pointer),
            ExprKind::Address(object) => return vec![Tag::Address(Holder::variable(object))],
            ExprKind::Member(base, offset) => {
                return vec![Tag::Address(Holder::member(program.pointee(base), offset))];
            }
            ExprKind::Assign { place, value, postfix } => return self.assign(place, value, postfix),
            ExprKind::Offset { pointer, index, stride, .. } => {
                let bytes = self.constant(index).and_then(|index| index.checked_mul(stride));
                let moved = |tag| match tag {
                    Tag::Given(holder, offset) => {
                        Tag::Given(holder, offset.zip(bytes).and_then(|(a, b)| a.checked_add(b)))
                    }
                    tag => tag,
                };
                return self.value(pointer).into_iter().map(moved).collect();
            }
            ExprKind::Call { callee: Callee::Named(function), ref arguments, .. } => {
                for (&parameter, &argument) in program[function].parameters.iter().zip(arguments) {
                    self.store(Holder::variable(parameter), &self.value(argument));
                }
                return self.contents.get(&Holder::of(Base::Result(function))).cloned().unwrap_or_default();
            }
            ExprKind::Compare(op, a, b) => {
                match op {
                    CompareOp::Less | CompareOp::GreaterEqual => self.keep_below(a, b),
                    CompareOp::Greater | CompareOp::LessEqual => self.keep_below(b, a),
                    CompareOp::NotEqual => {
                        [(a, b), (b, a)].into_iter().for_each(|(a, b)| self.keep_below(a, b))
                    }
                    CompareOp::Equal => {}
                }
                return tags;
            }
            ExprKind::Binary(op, a, b) => {
                tags.extend(matches!(op, BinaryOp::Multiply | BinaryOp::ShiftLeft).then_some(Tag::Product));
                [Some(a), Some(b)]
            }
            ExprKind::Convert(_, a) if program[a].ty.is_pointer() == is_pointer => [Some(a), None],
            ExprKind::Comma(_, a) | ExprKind::Statements(_, Some(a)) => [Some(a), None],
            ExprKind::Builtin(Builtin::Row(_), ref arguments) => [Some(arguments[0]), None],
            ExprKind::Conditional(_, a, b) => [Some(a), Some(b)],
            // The assignment around it has set it.
            ExprKind::Old => return self.value(expr),
            _ => [None, None],
        };
        sources
            .into_iter()
            .flatten()
            .flat_map(|source| self.value(source))
            .for_each(|tag| _ = join(&mut tags, tag));
        tags
    }

    fn assign(&mut self, place: Place, value: ExprId, postfix: bool) -> Vec<Tag> {
        let (before, mut first) = (self.read(place, self.program[value].ty.is_pointer()), value);
        while let ExprKind::Convert(_, inner)
        | ExprKind::Binary(_, inner, _)
        | ExprKind::Offset { pointer: inner, .. } = self.program[first].kind
        {
            first = inner;
        }
        if matches!(self.program[first].kind, ExprKind::Old) {
            self.has_changed |= self.values.insert(first, before.clone()).as_ref() != Some(&before);
        }
        let after = self.value(value);
        self.holders(place).into_iter().for_each(|holder| self.store(holder, &after));
        if postfix { before } else { after }
    }

    fn keep_below(&mut self, mut index: ExprId, bound: ExprId) {
        while let ExprKind::Convert(_, inner) | ExprKind::Binary(BinaryOp::Add, inner, _) =
            self.program[index].kind
        {
            index = inner;
        }
        if let ExprKind::Read(Place::Object(object)) | ExprKind::Assign { place: Place::Object(object), .. } =
            self.program[index].kind
            && self.program[bound].ty.int().is_some()
        {
            let mut tags: Vec<Tag> =
                self.given(bound).into_iter().map(|(holder, _)| Tag::Below(holder)).collect();
            tags.extend(self.value(bound).into_iter().filter(|&tag| tag == Tag::Product));
            self.store(Holder::variable(object), &tags);
        }
    }

    /// Changes the usage of each given pointer that this may be.
    fn note(&mut self, pointer: ExprId, change: impl Fn(&mut Usage, Option<i64>)) {
        for (holder, offset) in self.given(pointer) {
            change(self.usages.entry(holder).or_default(), offset);
        }
    }

    /// With no count of bytes, it depends on the run.
    fn note_access(&mut self, pointer: ExprId, bytes: Option<i64>) {
        let is_certain = self.value(pointer).len() == 1;
        self.note(pointer, |usage, offset| {
            let end = offset.zip(bytes).map(|(offset, bytes)| offset.saturating_add(bytes));
            usage.bytes = usage.bytes.max(end.unwrap_or(0).max(0) as u64);
            usage.varies |= end.is_none();
            usage.is_followed |= is_certain;
        });
    }

    /// A variable that may hold several pointers does not test one that has been followed already.
    fn note_null_test(&mut self, pointer: ExprId, site: Site) {
        let is_certain = self.value(pointer).len() == 1;
        if !site.is_asserted && !site.in_library {
            self.note(pointer, |usage, offset| {
                usage.is_tested_for_null |= (is_certain || !usage.is_followed) && offset.unwrap_or(0) == 0;
            });
        }
    }

    fn note_zero_test(&mut self, character: ExprId, site: Site) {
        if matches!(self.program[self.unconverted(character)].kind, ExprKind::Binary(..)) {
            return;
        }
        for tag in self.value(character) {
            if let Tag::Element(holder) = tag {
                let usage = self.usages.entry(holder).or_default();
                (usage.is_string, usage.is_library_string) =
                    (true, usage.is_library_string || site.in_library);
            }
        }
    }

    fn note_index(&mut self, pointer: ExprId, index: ExprId) {
        let tags = self.value(index);
        self.note(pointer, |usage, _| {
            for &tag in &tags {
                match tag {
                    Tag::Below(holder) if !usage.bounds.contains(&holder) => usage.bounds.push(holder),
                    Tag::Given(holder, _) if !usage.indices.contains(&holder) => usage.indices.push(holder),
                    Tag::Product => usage.is_scaled = true,
                    _ => {}
                }
            }
        });
    }

    fn note_copy(&mut self, pointer: ExprId, count: ExprId) {
        let counts = self.given(count);
        self.note_access(pointer, None);
        self.note(pointer, |usage, _| {
            if let [(holder, _)] = counts[..]
                && !usage.bounds.contains(&holder)
            {
                usage.bounds.push(holder);
            }
        });
    }

    fn observe(&mut self, site: Site) {
        let (program, expr) = (self.program, site.expr);
        let size = |ty| Some(program.types.size(ty) as i64);
        if site.is_truth {
            self.note_zero_test(expr, site);
        }
        // A pointer that is read at all needs an object.
        if program[expr].ty.is_pointer() {
            self.note(expr, |_, _| {});
        }
        match program[expr].kind {
            ExprKind::Read(Place::Pointee(pointer, _)) => self.note_access(pointer, size(program[expr].ty)),
            ExprKind::Assign { place: Place::Pointee(pointer, _), value, .. } => {
                let own = self.given(pointer);
                let is_foreign =
                    |tag| matches!(tag, Tag::Element(holder) if own.iter().all(|own| own.0 != holder));
                let is_copy = self.value(value).into_iter().any(is_foreign);
                self.note_access(pointer, size(program[expr].ty));
                self.note(pointer, |usage, _| usage.is_destination |= is_copy);
            }
            ExprKind::Member(base, _) => self.note_access(base, size(program.pointee(base))),
            ExprKind::Offset { pointer, index, .. } => {
                self.note_access(expr, Some(0));
                self.note_index(pointer, index);
            }
            ExprKind::Convert(_, from) if program[from].ty.is_pointer() => match program.pointee(expr) {
                _ if program[expr].ty.int().is_some_and(|int| int.is_bool()) => {
                    self.note_null_test(from, site)
                }
                pointee if program.types.size(pointee) > 0 => {
                    self.note(from, |usage, _| _ = usage.viewed_as.get_or_insert(pointee))
                }
                _ => {}
            },
            ExprKind::Compare(op, a, b)
                if op.is_equality() && [a, b].map(|side| self.constant(side)).contains(&Some(0)) =>
            {
                for side in [a, b] {
                    match program[side].ty.is_pointer() {
                        true => self.note_null_test(side, site),
                        false => self.note_zero_test(side, site),
                    }
                }
            }
            ExprKind::Compare(_, left, right) | ExprKind::Distance { left, right, .. }
                if program[left].ty.is_pointer() =>
            {
                let is_equality = matches!(program[expr].kind, ExprKind::Compare(op, ..) if op.is_equality());
                if let ([(a, a_offset)], [(b, b_offset)]) = (&self.given(left)[..], &self.given(right)[..])
                    && (!is_equality || a_offset.is_none() || b_offset.is_none())
                {
                    self.note(left, |usage, _| usage.partners.push(*b));
                    self.note(right, |usage, _| usage.partners.push(*a));
                }
            }
            ExprKind::Builtin(Builtin::Copy { .. }, ref arguments) => {
                arguments[..2].iter().for_each(|&pointer| self.note_copy(pointer, arguments[2]));
                self.note(arguments[0], |usage, _| usage.is_destination = true);
            }
            ExprKind::Builtin(Builtin::Valid { required_by: Some(function), .. }, ref arguments)
                if self.asked == Some(function) =>
            {
                self.note(arguments[0], |usage, _| usage.is_specified = true)
            }
            ExprKind::Builtin(Builtin::Fill, ref arguments) => self.note_copy(arguments[0], arguments[2]),
            ExprKind::Builtin(Builtin::Printf(_) | Builtin::Put(_) | Builtin::Span { .. }, ref arguments) => {
                for &text in arguments.iter().filter(|&&argument| program.pointee(argument).is_character()) {
                    self.note(text, |usage, _| (usage.is_string, usage.is_library_string) = (true, true));
                }
            }
            _ => {}
        }
    }
}
