//! Decides what is to be checked, and which variables are its inputs.

use super::checker::{Checker, Role};
use super::declaration::needs_length;
use super::failure::{Checked, outside};
use super::scope::{Binding, Name};
use super::unit::Items;
use crate::base::sort;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::c::reach::{Reach, Step, Walk};
use crate::c::syntax::{Kind, Symbol};
use crate::c::{
    Entry, ExprKind, Form, FunctionId, Object, ObjectId, Part, Place, StmtId, StmtKind, Type, bare,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// The numbers in one input, and in all.
const MAX_SCALARS: usize = 1 << 20;
const MAX_TOTAL_SCALARS: usize = 1 << 22;

impl Checker<'_> {
    pub(super) fn entries(&mut self, items: &Items) -> Checked<()> {
        // A type may have been completed since the declaration.
        for object in self.uninitialised.clone() {
            self.set_type(object, self.out.program[object].ty);
        }
        let main = self.tree.symbols.find("main").filter(|main| self.definitions.contains_key(main));
        let form = match items.final_expression {
            _ if self.role == Role::Answer => {
                self.zero(|_, _| true);
                return Ok(());
            }
            _ if self.chosen_function.is_some() && self.role == Role::Alone => Form::Functions,
            Some(_) if bare::is_bare(self.tree) => Form::BareFormula,
            Some(_) => Form::Expression,
            None if main.is_some() => Form::Main,
            None if items.has_statements => Form::Statements,
            None if !self.definitions.is_empty() => Form::Functions,
            None if !self.out.top.is_empty()
                || self.tree.nodes.iter().any(|node| node.kind == Kind::StaticAssert) =>
            {
                Form::Statements
            }
            None => {
                let error = Error::at(self.tree[self.tree.root()].span, "there is nothing to check");
                return Err(error
                    .with_help("write an expression such as `x + 1 > x`, a function, or a program")
                    .into());
            }
        };
        self.out.program.form = form;
        // A volatile's first value is never read, and in a whole program C starts the globals at zero.
        self.zero(|this, object| {
            this.out.program[object].volatile || form == Form::Main && !this.external.contains(&object)
        });
        if form == Form::Functions {
            return self.function_entries();
        }
        let mut entry =
            Entry { body: self.out.top.clone(), value: items.final_expression, ..Entry::default() };
        if let Some(main) = main.filter(|_| form == Form::Main) {
            let function = self.defined_function(main)?;
            let (span, arguments) = (self.out.program[function].span, self.arguments_of_main(function)?);
            let call = self.out.call(function, arguments, false, span);
            entry.body.push(self.out.stmt(StmtKind::Expr(call), span));
            entry.function = Some(function);
        }
        let is_on_demand =
            |stmt| self.declared_by(stmt).is_some_and(|object| self.out.on_demand.contains_key(&object));
        let start = entry.body.iter().filter(|&&stmt| !is_on_demand(stmt)).map(|&stmt| Step::Stmt(stmt));
        let reach = self.reach(start.chain(entry.value.map(Step::Truth)).collect(), &self.out.on_demand)?;
        let is_reached =
            |stmt| self.declared_by(stmt).is_some_and(|object| reach.objects.contains_key(&object));
        entry.body.retain(|&stmt| !is_on_demand(stmt) || is_reached(stmt));
        entry.inputs = self.uninitialised.clone();
        // A preprocessed header declares many variables that the program never names.
        entry.inputs.retain(|input| form != Form::Main || reach.objects.contains_key(input));
        self.add_entry(entry, &reach)
    }

    fn arguments_of_main(&mut self, main: FunctionId) -> Checked<Vec<crate::c::ExprId>> {
        let mut arguments = Vec::new();
        for parameter in self.out.program[main].parameters.clone() {
            let Object { ty, span, .. } = self.out.program[parameter];
            let is_used = |expr: &crate::c::Expr| matches!(expr.kind, ExprKind::Read(Place::Object(object)) | ExprKind::Address(object) if object == parameter);
            if self.out.program.exprs.iter().any(is_used) {
                return Err(outside(span, "using the parameters of `main`"));
            }
            let zero = self.make_number(0, self.target.int(), span);
            arguments.push(self.assigned(&zero, ty.unqualified)?);
        }
        Ok(arguments)
    }

    /// Gives the chosen variables that have no initialiser one of zeros.
    fn zero(&mut self, is_chosen: impl Fn(&Self, ObjectId) -> bool) {
        let (zeroed, inputs): (Vec<_>, Vec<_>) =
            self.uninitialised.iter().partition(|&&object| is_chosen(self, object));
        self.uninitialised = inputs;
        let later = std::mem::take(&mut self.out.top);
        for object in zeroed {
            let declare = self.out.stmt(
                StmtKind::Declare { object, initialiser: Some(Vec::new()) },
                self.out.program[object].span,
            );
            self.hoist(object, declare);
        }
        self.out.top.extend(later);
    }

    fn declared_by(&self, stmt: StmtId) -> Option<ObjectId> {
        if let StmtKind::Declare { object, .. } = self.out.program[stmt].kind { Some(object) } else { None }
    }

    /// Also refuses the first reached function that is outside the language.
    fn reach(&self, start: Vec<Step>, on_demand: &FxHashMap<ObjectId, StmtId>) -> Checked<Reach> {
        let walk = Walk {
            program: &self.out.program,
            on_demand,
            conditions_are_truths: !self.options.strict_c32sat,
        };
        let reach = walk.from(start, self.budget)?;
        match reach
            .functions
            .iter()
            .filter_map(|function| self.out.refusals.get(function))
            .min_by_key(|error| error.span)
        {
            Some(error) => Err(error.clone().into()),
            None => Ok(reach),
        }
    }

    fn add_entry(&mut self, mut entry: Entry, reach: &Reach) -> Checked<()> {
        let mut named: Vec<ObjectId> = reach.objects.keys().copied().collect();
        sort::ascending(&mut named);
        for object in
            named.into_iter().map(|object| &self.out.program[object]).filter(|object| object.is_declared())
        {
            match object.ty.unqualified {
                Type::Array(_, None) => return Err(needs_length(object.span)),
                ty @ Type::Record(_) => _ = self.layout(ty.into(), object.span)?,
                _ => {}
            }
        }
        let mut total = 0;
        for input in entry.inputs.iter().map(|&input| &self.out.program[input]) {
            let count = self.types().count_scalars(input.ty.unqualified);
            total += count;
            if count > MAX_SCALARS as u64 {
                return Err(Error::limit(MAX_SCALARS, "elements of an array that is an input")
                    .with_span(input.span)
                    .into());
            } else if total > MAX_TOTAL_SCALARS as u64 {
                return Err(Error::limit(MAX_TOTAL_SCALARS, "elements of all inputs").into());
            } else if self.types().contains(input.ty.unqualified, &|ty| ty.is_pointer()) {
                return Err(outside(input.span, "a pointer that points into no known object"));
            }
        }
        entry.addressed_functions = reach.addressed_functions.iter().copied().collect();
        sort::ascending(&mut entry.addressed_functions);
        for (function, assumption) in &self.out.assumptions {
            if reach.functions.contains(function)
                && entry.assumptions.iter().all(|known| known.message != assumption.message)
            {
                entry.assumptions.push(assumption.clone());
            }
        }
        let mut names = FxHashMap::<String, usize>::default();
        for &input in &entry.inputs {
            let object = &mut self.out.program.objects[input.index()];
            // In `Form::Functions` another entry may use the variable as a number.
            object.truth_only =
                self.out.program.form != Form::Functions && reach.objects.get(&input) == Some(&true);
            while let count @ 2.. =
                *names.entry(object.name.clone()).and_modify(|count| *count += 1).or_insert(1)
            {
                object.name = format!("{}#{count}", object.name);
            }
        }
        self.out.program.entries.push(entry);
        Ok(())
    }

    fn defined_function(&self, name: Symbol) -> Checked<FunctionId> {
        match (self.scopes.find(Name::Ordinary(name)), self.functions.get(&name)) {
            (Some(Binding::Refused(error)), _) => Err(error.clone().into()),
            (_, Some(&function)) => {
                self.out.refusals.get(&function).map_or(Ok(function), |error| Err(error.clone().into()))
            }
            _ => Err(Error::internal("a defined function was not declared").into()),
        }
    }

    /// The functions that no other calls, then one of each circle of functions that only call each other.
    fn uncalled_functions(&self) -> Vec<Symbol> {
        let mut calls: Vec<(Symbol, Vec<Symbol>)> = Vec::new();
        for item in self
            .tree
            .children(self.tree.root())
            .into_iter()
            .filter(|&item| self.tree[item].kind == Kind::Function)
        {
            let Some((name, _)) = self.tree.declared_name(self.tree.children(item)[0] - 1) else { continue };
            let callees = self.tree.subtree(item).filter_map(|node| match self.tree[node].kind {
                Kind::Callee(callee) if callee != name => Some(callee),
                _ => None,
            });
            calls.push((name, callees.collect()));
        }
        let called: FxHashSet<Symbol> = calls.iter().flat_map(|(_, callees)| callees).copied().collect();
        let mut candidates: Vec<Symbol> = calls.iter().map(|&(name, _)| name).collect();
        sort::by_key(&mut candidates, |name| called.contains(name));
        let mut uncovered: FxHashMap<Symbol, Vec<Symbol>> = calls.into_iter().collect();
        candidates.retain(|&name| {
            let is_new = uncovered.contains_key(&name);
            let mut pending = vec![name];
            while let Some(next) = pending.pop() {
                pending.extend(uncovered.remove(&next).unwrap_or_default());
            }
            is_new
        });
        candidates
    }

    fn function_entries(&mut self) -> Checked<()> {
        let names = match self.chosen_function {
            None => self.uncalled_functions(),
            Some(name) => {
                match self.tree.symbols.find(name).filter(|name| self.definitions.contains_key(name)) {
                    Some(name) => vec![name],
                    None => return Err(Error::new(format!("no function named `{name}` is defined")).into()),
                }
            }
        };
        let declarations: FxHashMap<ObjectId, StmtId> =
            self.out.top.iter().filter_map(|&stmt| Some((self.declared_by(stmt)?, stmt))).collect();
        let assigned = self.out.program.exprs.iter().filter_map(|expr| match expr.kind {
            ExprKind::Assign { place: Place::Object(object), .. } => Some(object),
            _ => None,
        });
        let assigned: FxHashSet<ObjectId> = assigned.collect();
        let is_input = |id: ObjectId| match &self.out.program[id] {
            // A pointer cannot be an input, and need not be if nothing changes it.
            object if object.hidden => false,
            object if self.types().contains(object.ty.unqualified, &|ty| ty.is_pointer()) => {
                assigned.contains(&id) || !object.constant && object.addressed
            }
            object => !object.constant && !object.volatile,
        };
        let mut inputs: FxHashSet<ObjectId> = self.uninitialised.iter().copied().collect();
        inputs.extend(declarations.keys().copied().filter(|&object| is_input(object)));
        for (&object, &declare) in declarations.iter().filter(|(object, _)| inputs.contains(object)) {
            self.out.program.objects[object.index()].initial = self.constant_parts(declare);
        }
        let kept = declarations.into_iter().filter(|(object, _)| !inputs.contains(object)).collect();
        for &name in &names {
            self.function_entry(name, &inputs, &kept).map_err(|mut failure| {
                if names.len() > 1 && failure.error.help.is_none() {
                    failure.error.help = Some(
                        "every function that no other calls is checked; `--function NAME` picks one".into(),
                    );
                }
                failure
            })?;
        }
        Ok(())
    }

    /// The parts that a declaration gives a constant other than 0.
    fn constant_parts(&self, declare: StmtId) -> Vec<(Part, Word)> {
        let StmtKind::Declare { initialiser, .. } = &self.out.program[declare].kind else {
            return Vec::new();
        };
        let parts = initialiser.iter().flatten();
        let constants =
            parts.filter_map(|&(part, value)| Some((part, self.out.constant(value)?.word.clone())));
        constants.filter(|(_, word)| !word.is_zero()).collect()
    }

    fn function_entry(
        &mut self,
        name: Symbol,
        inputs: &FxHashSet<ObjectId>,
        kept: &FxHashMap<ObjectId, StmtId>,
    ) -> Checked<()> {
        let function = self.defined_function(name)?;
        let mut entry = Entry { function: Some(function), ..Entry::default() };
        let parameters = self.out.program[function].parameters.clone();
        let types: Vec<Type> = self.out.prototypes[function.index()]
            .parameters
            .iter()
            .map(|parameter| parameter.written)
            .collect();
        let mut arguments = Vec::new();
        for (&parameter, &ty) in parameters.iter().zip(&types) {
            let (name, span) = (self.out.program[parameter].name.clone(), self.out.program[parameter].span);
            if ty.points() && !matches!(ty, Type::Array(_, Some(_))) {
                return Err(outside(span, "a function that takes a pointer and has no caller"));
            }
            let input = self.new_object(&name, span, ty.into(), true);
            entry.inputs.push(input);
            arguments.push(self.load(&self.variable(input, span))?);
        }
        let (ty, span) = (self.out.program[function].returns, self.out.program[function].span);
        if self.types()[self.out.program[function].signature].variadic {
            return Err(outside(span, "a variadic function that has no caller"));
        }
        let call = self.out.call(function, arguments, !ty.is_void(), span);
        let reach = self.reach(vec![Step::Value(call)], kept)?;
        let mut objects: Vec<ObjectId> = reach.objects.keys().copied().collect();
        sort::ascending(&mut objects);
        entry.body.extend(objects.iter().filter_map(|object| kept.get(object)));
        sort::ascending(&mut entry.body);
        entry.inputs.extend(objects.iter().filter(|object| inputs.contains(object)));
        match ty.number().is_some() {
            true => entry.value = Some(call),
            false => entry.body.push(self.out.stmt(StmtKind::Expr(call), span)),
        }
        self.add_entry(entry, &reach)
    }
}
