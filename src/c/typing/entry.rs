//! Decides what is to be checked, and which variables are its inputs.

use super::checker::{Checker, Role};
use super::declaration::needs_length;
use super::failure::{Checked, invalid, outside};
use super::harness::Harness;
use super::scope::{Binding, Name};
use super::unit::Items;
use crate::base::features::Feature;
use crate::base::sort;
use crate::base::source::Error;
use crate::c::reach::{Reach, Step, Walk};
use crate::c::syntax::{Kind, Symbol};
use crate::c::{
    Builtin, Entry, ExprId, ExprKind, Form, Function, FunctionId, Object, ObjectId, Owner, Part, Place,
    StmtId, StmtKind, Storage, Type, bare, usage,
};
use rustc_hash::FxHashMap;

/// The numbers in one input, and in all.
const MAX_SCALARS: usize = 1 << 20;
const MAX_TOTAL_SCALARS: usize = 1 << 22;

impl Checker<'_> {
    pub(super) fn entries(&mut self, items: &Items) -> Checked<()> {
        self.finish_linking();
        // A type may have been completed since the declaration.
        for object in self.uninitialised.clone() {
            self.set_type(object, self.out.program[object].ty);
        }
        let main = self.function_named("main");
        let form = match items.final_expression {
            _ if self.role == Role::Answer => {
                self.zero(|_, _| true);
                return Ok(());
            }
            _ if self.role == Role::Linked => return Ok(()),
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
        let mut harness = Vec::new();
        if let Some(main) = main.filter(|_| form == Form::Main) {
            let (function, call) = (main?, self.out.program.exprs.len());
            entry.function = Some(function);
            self.call_with_inputs(&mut entry, false)?;
            harness = self.arguments_of_main(&mut entry, call)?;
        }
        let reach = self.reach(self.start_of(&entry), &self.out.on_demand)?;
        let mut inputs = self.uninitialised.clone();
        // A preprocessed header declares many variables that the program never names.
        inputs.retain(|input| {
            form != Form::Main && !self.holds_pointer(*input) || reach.objects.contains_key(input)
        });
        let start = self.start_of(&entry);
        harness.extend(self.supply(&mut entry, inputs, (start, &reach))?);
        // A variable's declaration must come before its pointer is set, and that before any statement.
        entry.body.splice(..0, harness.iter().copied());
        let reach =
            if harness.is_empty() { reach } else { self.reach(self.start_of(&entry), &self.out.on_demand)? };
        let is_unused =
            |object| self.out.on_demand.contains_key(&object) && !reach.objects.contains_key(&object);
        entry.body.retain(|&stmt| !self.declared_by(stmt).is_some_and(is_unused));
        self.add_entry(entry, &reach)
    }

    /// What a run does whether or not it is used.
    pub(super) fn start_of(&self, entry: &Entry) -> Vec<Step> {
        let is_on_demand =
            |stmt| self.declared_by(stmt).is_some_and(|object| self.out.on_demand.contains_key(&object));
        let body = entry.body.iter().filter(|&&stmt| !is_on_demand(stmt));
        body.map(|&stmt| Step::Stmt(stmt)).chain(entry.value.map(Step::Truth)).collect()
    }

    pub(super) fn holds_pointer(&self, object: ObjectId) -> bool {
        self.types().contains(self.out.program[object].ty.unqualified, &|ty| ty.is_pointer())
    }

    /// Ends the entry with a call of its function, each of whose arguments is a new object.
    pub(super) fn call_with_inputs(&mut self, entry: &mut Entry, used: bool) -> Checked<()> {
        let function = entry.function.expect("it is to be called");
        let Function { span, returns, signature, ref parameters, .. } = self.out.program[function];
        if self.types()[signature].variadic {
            return Err(outside(span, "a variadic function that has no caller"));
        }
        let mut arguments = Vec::new();
        for (parameter, declared) in
            parameters.clone().into_iter().zip(self.out.prototypes[function.index()].parameters.clone())
        {
            let Object { ref name, span, ty, .. } = self.out.program[parameter];
            let is_array = matches!(declared.written, Type::Array(_, Some(_)))
                && self.out.program.form == Form::Functions;
            let input = self.new_object(
                &name.clone(),
                span,
                if is_array { declared.written } else { ty.unqualified }.into(),
                true,
            );
            entry.arguments.push(input);
            arguments.push(self.load(&self.variable(input, span))?);
        }
        let call = self.out.call(function, arguments, used && !returns.is_void(), span);
        if used && returns.number().is_some() {
            entry.value = Some(call);
        } else if used && !returns.is_void() {
            let result = self.keep_result(entry, call);
            entry.visible.push(result);
        } else {
            entry.body.push(self.out.stmt(StmtKind::Expr(call), span));
        }
        Ok(())
    }

    /// The statements that give `argc` and `argv` their values. The call's expressions start at `call`.
    fn arguments_of_main(&mut self, entry: &mut Entry, call: usize) -> Checked<Vec<StmtId>> {
        let (program, arguments) = (&self.out.program, entry.arguments.clone());
        let parameters = &program[entry.function.expect("it is `main`")].parameters;
        let is_used = |expr: &crate::c::Expr| match expr.kind {
            ExprKind::Read(Place::Object(object))
            | ExprKind::Assign { place: Place::Object(object), .. }
            | ExprKind::Address(object) => parameters.contains(&object),
            _ => false,
        };
        if arguments.is_empty() || !program.exprs[..call].iter().any(is_used) {
            let zero = |&object: &ObjectId| StmtKind::Declare { object, initialiser: Some(Vec::new()) };
            return Ok(arguments
                .iter()
                .map(|object| self.out.stmt(zero(object), self.out.program[*object].span))
                .collect());
        }
        Feature::Memory.require()?;
        let is_list = |&list: &ObjectId| {
            self.types()
                .pointee(program[list].ty.unqualified)
                .is_some_and(|string| string.unqualified.is_pointer())
        };
        if program[arguments[0]].ty.unqualified.int().is_none() || !arguments[1..].iter().all(is_list) {
            return Err(invalid(
                program[arguments[0]].span,
                "`main` takes nothing, or an `int` and a `char **`",
            ));
        }
        let start = self.start_of(entry);
        let reach = self.reach(start.clone(), &self.out.on_demand)?;
        let usages = usage::analyse(program, &arguments, (start, &reach.functions), self.budget)?;
        let mut harness = Harness::new(self, usages, &arguments);
        let body = harness.build_arguments(arguments[0], &arguments[1..])?;
        harness.finish(entry);
        entry.inputs.push(arguments[0]);
        Ok(body)
    }

    /// Makes these objects the inputs of the entry. Gives the statements that set those which hold pointers.
    pub(super) fn supply(
        &mut self,
        entry: &mut Entry,
        inputs: Vec<ObjectId>,
        (start, reach): (Vec<Step>, &Reach),
    ) -> Checked<Vec<StmtId>> {
        let (pointers, numbers): (Vec<_>, Vec<_>) =
            inputs.iter().partition(|&&input| self.holds_pointer(input));
        entry.inputs.extend(numbers);
        if pointers.is_empty() {
            return Ok(Vec::new());
        }
        Feature::Memory.require()?;
        let usages = usage::analyse(&self.out.program, &inputs, (start, &reach.functions), self.budget)?;
        let mut harness = Harness::new(self, usages, &inputs);
        let body = harness.build(&pointers)?;
        harness.finish(entry);
        entry.visible.extend(pointers.into_iter().filter(|pointer| !entry.arguments.contains(pointer)));
        Ok(body)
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

    pub(super) fn declared_by(&self, stmt: StmtId) -> Option<ObjectId> {
        if let StmtKind::Declare { object, .. } = self.out.program[stmt].kind { Some(object) } else { None }
    }

    /// Also refuses the first reached function that is outside the language.
    pub(super) fn reach(&self, start: Vec<Step>, on_demand: &FxHashMap<ObjectId, StmtId>) -> Checked<Reach> {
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

    pub(super) fn add_entry(&mut self, mut entry: Entry, reach: &Reach) -> Checked<()> {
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
        let allocates = |function: &FunctionId| {
            let blocks = self.out.blocks.get(function).cloned().unwrap_or_default();
            blocks
                .into_iter()
                .any(|object| self.out.program[ObjectId(object)].storage == Storage::Block(Owner::Heap))
        };
        if let Some(function) =
            entry.function.filter(|_| Feature::Memory.is_built() && reach.functions.iter().any(allocates))
        {
            self.end_with_leaks(&mut entry, function);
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

    /// In a variable, so that it can be compared, and what it points at is no leak.
    fn keep_result(&mut self, entry: &mut Entry, call: ExprId) -> ObjectId {
        let (ty, span) = (self.out.program[call].ty, self.out.program[call].span);
        let object = self.hidden_object("the result", span, ty.into());
        entry.body.push(
            self.out
                .stmt(StmtKind::Declare { object, initialiser: Some(vec![(Part::default(), call)]) }, span),
        );
        object
    }

    fn end_with_leaks(&mut self, entry: &mut Entry, function: FunctionId) {
        let Function { end, span, .. } = self.out.program[function];
        if let Some(call) = entry.value {
            let result = self.keep_result(entry, call);
            entry.value = Some(self.out.read(result, span));
        }
        let leaks = self.out.expr(ExprKind::Builtin(Builtin::Leaks, Vec::new()), Type::Void, end);
        entry.body.push(self.out.stmt(StmtKind::Expr(leaks), end));
    }

    /// The function of this name, if this text or one that is linked with it defines it.
    pub(super) fn function_named(&self, name: &str) -> Option<Checked<FunctionId>> {
        let own = self.tree.symbols.find(name).filter(|name| self.definitions.contains_key(name));
        own.map(|name| self.defined_function(name)).or(self.out.linkage.functions.get(name).copied().map(Ok))
    }

    pub(super) fn defined_function(&self, name: Symbol) -> Checked<FunctionId> {
        match (self.scopes.find(Name::Ordinary(name)), self.functions.get(&name)) {
            (Some(Binding::Refused(error)), _) => Err(error.clone().into()),
            (_, Some(&function)) => {
                self.out.refusals.get(&function).map_or(Ok(function), |error| Err(error.clone().into()))
            }
            _ => Err(Error::internal("a defined function was not declared").into()),
        }
    }
}
