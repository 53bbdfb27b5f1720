//! Which objects the pointers get.

use super::state::{DEPTH, Harness, Location, Need};
use super::wording;
use crate::base::source::Span;
use crate::c::typing::checker::Checker;
use crate::c::typing::failure::Checked;
use crate::c::typing::prototype::{Behaviour, Prototype};
use crate::c::usage::{self, Extent, Holder, Neighbour, Usage};
use crate::c::{CompareOp, Entry, ExprId, Int, ObjectId, Qualified, Remark, SignatureId, StmtId, Type};
use rustc_hash::FxHashMap;

/// The objects that hold pointers, below one input.
const OBJECTS: u64 = 120;

impl<'h, 'a> Harness<'h, 'a> {
    pub fn new(checker: &'h mut Checker<'a>, usages: FxHashMap<Holder, Usage>, inputs: &[ObjectId]) -> Self {
        let root = |&input: &ObjectId| {
            let (object, holder) = (&checker.out.program[input], Holder::variable(input));
            let is_integer = is_count(object.ty.unqualified);
            (
                Neighbour { holder, name: object.name.clone(), is_integer },
                Location::whole(input, object.ty.unqualified),
            )
        };
        let roots = inputs.iter().map(root).collect();
        let sizes = checker.out.program.sizes.len();
        Harness {
            sizes,
            blocks: Vec::new(),
            checker,
            usages,
            roots,
            span: Span::default(),
            described: Vec::new(),
            objects: 0,
            assumptions: Vec::new(),
        }
    }

    /// Declares the inputs that hold pointers, and gives them their values.
    pub fn build(&mut self, inputs: &[ObjectId]) -> Checked<Vec<StmtId>> {
        let mut body = Vec::new();
        inputs.iter().for_each(|&input| self.declare_input(input, &mut body));
        for (at, &input) in inputs.iter().enumerate() {
            let object = &self.checker.out.program[input];
            let (location, name) = (Location::whole(input, object.ty.unqualified), object.name.clone());
            self.span = object.span;
            let root = Need {
                location,
                holder: Holder::variable(input),
                name,
                neighbours: self.roots.clone(),
                way: Vec::new(),
            };
            if location.ty.is_pointer() && !self.usages.contains_key(&root.holder) {
                self.usages.insert(root.holder, Usage::default());
            }
            if inputs[..at].iter().all(|&start| self.end_of(start) != Some(input)) {
                self.supply_all(vec![root], OBJECTS, &mut body)?;
            }
        }
        if self.objects > 1 {
            self.assumptions.push(Remark::note(self.span, "the objects of these pointers do not overlap"));
        }
        Ok(body)
    }

    /// The same for `main`, whose first parameter counts the strings of the second.
    pub fn build_arguments(&mut self, count: ObjectId, lists: &[ObjectId]) -> Checked<Vec<StmtId>> {
        let (mut body, count) =
            (Vec::new(), Location::whole(count, self.checker.out.program[count].ty.unqualified));
        self.span = self.checker.out.program[count.object].span;
        self.assume_of(count, CompareOp::GreaterEqual, 1, &mut body);
        self.assumptions
            .push(Remark::note(self.span, "the program is given its name and any strings as arguments"));
        for (at, &list) in lists.iter().enumerate() {
            let object = &self.checker.out.program[list];
            let (location, name, holder) =
                (Location::whole(list, object.ty.unqualified), object.name.clone(), Holder::variable(list));
            self.declare_input(list, &mut body);
            if self.usages.contains_key(&holder) {
                let length =
                    if at == 0 { count } else { self.fresh_length(&format!("length of {name}"), &mut body) };
                let need = Need { location, holder, name, neighbours: Vec::new(), way: Vec::new() };
                self.supply_strings(&need, length, &mut body);
            }
        }
        Ok(body)
    }

    pub fn finish(mut self, entry: &mut Entry) {
        entry.has_sizes |= self.checker.out.program.sizes.len() > self.sizes;
        entry.blocks.extend(self.blocks.iter().map(|&(block, _)| block));
        entry.visible.extend(self.blocks.iter().filter(|(_, is_held)| *is_held).map(|&(block, _)| block));
        entry.assumptions.append(&mut self.assumptions);
    }

    /// The later input that marks the end of this one's array, as in `f(int *begin, int *end)`.
    fn end_of(&self, start: ObjectId) -> Option<ObjectId> {
        let (program, usage) = (&self.checker.out.program, self.usages.get(&Holder::variable(start))?);
        let mut later = self.roots.iter().skip_while(|(_, own)| own.object != start).skip(1);
        let is_like = |end: &Location| program.types.agree(end.ty, program[start].ty.unqualified);
        later
            .find(|(end, location)| usage.partners.contains(&end.holder) && is_like(location))
            .map(|(_, end)| end.object)
    }

    /// Finds the pointers in these parts of an object that the run reads.
    fn pointers_in(&self, mut pending: Vec<Need>) -> Vec<Need> {
        let (types, mut found) = (self.checker.types(), Vec::new());
        pending.reverse();
        while let Some(need) = pending.pop() {
            let (ty, first) = (need.location.ty, pending.len());
            match ty {
                _ if !types.contains(ty, &|ty| ty.is_pointer()) || types.is_union(ty) => {}
                Type::Pointer(_) => found.extend(self.usages.contains_key(&need.holder).then_some(need)),
                Type::Array(element, length) => {
                    let element = types[element].unqualified;
                    pending.extend((0..DEPTH.min(length.unwrap_or(0).into())).map(|index| Need {
                        location: need.location.part(index * types.size(element), element),
                        name: format!("{}[{index}]", need.name),
                        ..need.clone()
                    }));
                }
                _ => {
                    let fields = types.fields(ty).iter().filter(|field| field.width.is_none());
                    let members: Vec<_> = fields
                        .map(|field| {
                            let (own, offset) = (field.ty.unqualified, field.offset / 8);
                            let name = field.name.as_deref().unwrap_or_default().into();
                            (
                                Neighbour {
                                    holder: Holder::member(ty, offset),
                                    name,
                                    is_integer: is_count(own),
                                },
                                need.location.part(offset, own),
                            )
                        })
                        .collect();
                    pending.extend(members.iter().map(|(member, location)| Need {
                        location: *location,
                        holder: member.holder,
                        name: wording::member(&need.name, &member.name),
                        neighbours: members.clone(),
                        way: need.way.clone(),
                    }));
                }
            }
            pending[first..].reverse();
        }
        found
    }

    /// What the pointer's elements are taken to be.
    fn element(&self, need: &Need) -> Qualified {
        let (types, usage) = (self.checker.types(), &self.usages[&need.holder]);
        let pointee = types.pointee(need.location.ty).unwrap_or_default();
        let element = match pointee.unqualified {
            Type::Void => usage.viewed_as.unwrap_or_default(),
            own => types.unit(own),
        };
        let byte = self.checker.target.standard(crate::c::IntKind::Char, false).into();
        let is_sized = types.size(element) > 0 || matches!(element, Type::Function(_));
        Qualified { unqualified: if is_sized { element } else { byte }, ..pointee }
    }

    /// The objects that hold pointers in their turn share the quota.
    fn supply_all(&mut self, parts: Vec<Need>, quota: u64, body: &mut Vec<StmtId>) -> Checked<()> {
        let needs = self.pointers_in(parts);
        let branches = |this: &Self, need: &Need| {
            this.checker.types().contains(this.element(need).unqualified, &|ty| ty.is_pointer())
        };
        let count = needs.iter().filter(|need| branches(self, need)).count() as u64;
        for need in &needs {
            if need.way.is_empty() || !branches(self, need) || quota > 0 && (need.way.len() as u64) < DEPTH {
                self.supply(need, quota / count.max(1), body)?;
            }
        }
        Ok(())
    }

    fn supply(&mut self, need: &Need, quota: u64, body: &mut Vec<StmtId>) -> Checked<()> {
        let (element, usage, mut own) = (self.element(need), self.usages[&need.holder].clone(), Vec::new());
        // What is inside comes to be described first, so its place in the list is taken now.
        let position = (!self.described.contains(&need.holder)).then_some(self.assumptions.len());
        self.described.push(need.holder);
        let (pointer, what) = match element.unqualified {
            Type::Function(signature) => {
                (self.function(&need.name, signature)?, "is a function with no body".into())
            }
            _ => self.object(need, element, &usage, quota, &mut own)?,
        };
        if let Some(position) = position {
            self.objects += usize::from(!matches!(element.unqualified, Type::Function(_)));
            let message =
                wording::assumption(&need.name, &what, usage.is_tested_for_null, !need.way.is_empty());
            self.assumptions.insert(position, Remark::note(self.span, message));
        }
        own.push(self.assign(need.location, pointer));
        if usage.is_tested_for_null {
            let level = need.way.len() as u64 + 1;
            own.extend(need.way.contains(&need.holder).then(|| self.measure_constant(level)));
            own = vec![self.unless_null(need, own)];
        }
        body.extend(own);
        Ok(())
    }

    fn function(&mut self, name: &str, signature: SignatureId) -> Checked<ExprId> {
        let (parameters, lengths, behaviour) = (Vec::new(), Vec::new(), Behaviour::Any);
        let function = self.checker.wrapper(
            name,
            &Prototype { signature, parameters, lengths, behaviour },
            self.span,
        )?;
        let designator = self.checker.designator(function, self.span);
        self.checker.load(&designator)
    }

    /// A pointer to a new object, and what that is in words.
    fn object(
        &mut self,
        need: &Need,
        element: Qualified,
        usage: &Usage,
        quota: u64,
        body: &mut Vec<StmtId>,
    ) -> Checked<(ExprId, String)> {
        let mut neighbours = need.neighbours.clone();
        let find = |neighbours: &[(Neighbour, Location)]| {
            let names: Vec<Neighbour> = neighbours.iter().map(|(own, _)| own.clone()).collect();
            usage::extent(need.holder, usage, element, &names, self.checker.types())
        };
        let mut extent = find(&neighbours);
        if extent == Extent::Room && !need.way.is_empty() {
            neighbours = self.roots.clone();
            extent = find(&neighbours);
        }
        let is_root = need.location == Location::whole(need.location.object, need.location.ty);
        let end = is_root.then(|| self.end_of(need.location.object)).flatten();
        let (ty, size) = (element.unqualified, self.checker.types().size(element.unqualified));
        let most = self.checker.types().model.greatest_size() / size;
        let (length, what) = match (end, extent) {
            (Some(end), _) => {
                let what = format!(
                    "and `{}` are the start and the end of any array",
                    self.checker.out.program[end].name
                );
                (Some(self.fresh_length(&format!("length of {}", need.name), body)), what)
            }
            (_, Extent::Counted(at)) => {
                let (count, length) = &neighbours[at];
                let used = neighbours.iter().find(|(other, _)| {
                    other.is_integer && other.holder != count.holder && usage::is_length(&other.name)
                });
                let used = used.filter(|_| usage::is_capacity(&count.name));
                used.into_iter().for_each(|(_, used)| self.assume_within(*used, *length, body));
                (Some(*length), wording::counted(&count.name, used.map(|(used, _)| &used.name[..])))
            }
            (_, Extent::String { has_room }) => {
                return Ok((self.string(&need.name, ty, has_room, body), wording::string(has_room)));
            }
            (_, Extent::Specified) => {
                let what = "points at any count of elements that `requires` allows".into();
                (Some(self.fresh_length(&format!("length of {}", need.name), body)), what)
            }
            (_, Extent::Fixed(count)) => (None, wording::fixed(count)),
            (_, Extent::Room) => (None, "points at enough room".into()),
        };
        let fixed = if let Extent::Fixed(count) = extent { count.min(most) } else { most };
        let count = match length {
            Some(length) => self.measure(length, most, body),
            None => self.size_constant(fixed),
        };
        let start = self.allocate(&need.name, ty, count, body);
        if let Some((end, length)) = end.zip(length) {
            let pointer = self.element_at(start, length);
            body.push(self.assign(Location::whole(end, need.location.ty), pointer));
        }
        let elements = if length.is_some() { DEPTH } else { fixed.min(DEPTH) };
        let (holder, way) = (need.holder.pointee(), [&need.way[..], &[need.holder]].concat());
        for index in (0..elements)
            .filter(|_| self.checker.types().contains(ty, &|ty| ty.is_pointer()))
            .collect::<Vec<_>>()
        {
            let (location, name) =
                (Location::pointee(start, index * size, ty), wording::element(&need.name, index, elements));
            let (part, mut own) =
                (Need { location, holder, name, neighbours: Vec::new(), way: way.clone() }, Vec::new());
            self.supply_all(vec![part], quota.saturating_sub(1) / elements, &mut own)?;
            body.extend(self.if_within(index, length, own));
        }
        Ok((self.checker.out.read(start, self.span), what))
    }

    /// So many strings, then a null pointer.
    fn supply_strings(&mut self, need: &Need, length: Location, body: &mut Vec<StmtId>) {
        let types = self.checker.types();
        let string = types.pointee(need.location.ty).unwrap_or_default().unqualified;
        let (size, character) = (types.size(string), self.checker.target.char().into());
        let list = self.terminated(&need.name, string, length, false, body);
        for index in
            (0..DEPTH).filter(|_| self.usages.contains_key(&need.holder.pointee())).collect::<Vec<_>>()
        {
            let mut own = Vec::new();
            let text = self.string(&format!("{}[{index}]", need.name), character, false, &mut own);
            own.push(self.assign(Location::pointee(list, index * size, string), text));
            body.extend(self.if_within(index, Some(length), own));
        }
        let pointer = self.checker.out.read(list, self.span);
        body.push(self.assign(need.location, pointer));
    }

    /// A zero before the end gives a shorter string in a larger object, which hides no fault of that string.
    fn string(&mut self, name: &str, character: Type, has_room: bool, body: &mut Vec<StmtId>) -> ExprId {
        let length = self.fresh_length(&format!("strlen({name})"), body);
        let start = self.terminated(name, character, length, has_room, body);
        self.checker.out.read(start, self.span)
    }
}

fn is_count(ty: Type) -> bool {
    ty.int().is_some_and(|int| int != Int::BOOL)
}
