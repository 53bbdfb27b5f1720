//! The entries of a source that has only functions: one for each function that no other calls.

use super::checker::Checker;
use super::failure::{Checked, Failure};
use crate::base::sort;
use crate::base::source::{Error, ErrorKind};
use crate::base::word::Word;
use crate::c::reach::{Reach, Step};
use crate::c::syntax::{Kind, Symbol};
use crate::c::{Entry, ExprKind, FunctionId, ObjectId, Part, Place, Remark, StmtId, StmtKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// The static objects, as a function finds them when it is called at any time.
struct Statics {
    inputs: FxHashSet<ObjectId>,
    /// The declarations of those that never change.
    kept: FxHashMap<ObjectId, StmtId>,
}

impl Checker<'_> {
    pub(super) fn function_entries(&mut self) -> Checked<()> {
        let statics = self.statics();
        if let Some(name) = self.chosen_function {
            let missing = || Error::new(format!("no function named `{name}` is defined"));
            return self.function_entry(self.function_named(name).ok_or_else(missing)??, &statics).map(drop);
        }
        let mut covered = FxHashSet::default();
        for name in self.callers_first() {
            if self.functions.get(&name).is_some_and(|function| covered.contains(function)) {
                continue;
            }
            match self.defined_function(name).and_then(|function| self.function_entry(function, &statics)) {
                Ok(reach) => covered.extend(reach.functions),
                Err(Failure { error, .. }) if matches!(error.kind, ErrorKind::Input | ErrorKind::Limit) => {
                    self.out.program.unchecked.push((self.spelling(name).into(), *error))
                }
                Err(failure) => return Err(failure),
            }
        }
        match self.out.program.unchecked.first() {
            Some((_, error)) if self.out.program.entries.is_empty() => Err(error.clone().into()),
            _ => Ok(()),
        }
    }

    /// The functions of the text, with those that no other names at the front.
    fn callers_first(&self) -> Vec<Symbol> {
        let (tree, mut names, mut named) = (self.tree, Vec::new(), FxHashSet::default());
        for item in tree.children(tree.root()).into_iter().filter(|&item| tree[item].kind == Kind::Function) {
            let Some((name, _)) = tree.declared_name(tree.children(item)[0] - 1) else { continue };
            named.extend(tree.subtree(item).filter_map(|node| match tree[node].kind {
                Kind::Callee(other) | Kind::Name(other) if other != name => Some(other),
                _ => None,
            }));
            names.push(name);
        }
        sort::by_key(&mut names, |name| named.contains(name));
        names
    }

    fn statics(&mut self) -> Statics {
        let declarations: FxHashMap<ObjectId, StmtId> =
            self.out.top.iter().filter_map(|&stmt| Some((self.declared_by(stmt)?, stmt))).collect();
        let is_changed = self.changed_objects();
        let is_input = |id: ObjectId| match &self.out.program[id] {
            object if object.hidden || object.constant => false,
            // The strings or the functions of a table that nothing writes say more than any objects would.
            _ if self.holds_pointer(id) => is_changed.contains(&id),
            object => !object.volatile,
        };
        let mut inputs: FxHashSet<ObjectId> = self.uninitialised.iter().copied().collect();
        inputs.extend(declarations.keys().copied().filter(|&object| is_input(object)));
        for (&object, &declare) in declarations.iter().filter(|(object, _)| inputs.contains(object)) {
            self.out.program.objects[object.index()].initial = self.constant_parts(declare);
        }
        let kept: FxHashMap<_, _> =
            declarations.into_iter().filter(|(object, _)| !inputs.contains(object)).collect();
        Statics { inputs, kept }
    }

    /// Those that are assigned, or whose addresses are used for more than reading them.
    fn changed_objects(&self) -> FxHashSet<ObjectId> {
        let (mut changed, mut only_read) = (FxHashSet::default(), FxHashSet::default());
        // Operands come first, so this goes backwards.
        for (at, expr) in self.out.program.exprs.iter().enumerate().rev() {
            let is_only_read = only_read.remove(&at);
            match expr.kind {
                ExprKind::Read(Place::Pointee(pointer, _)) => _ = only_read.insert(pointer.index()),
                ExprKind::Offset { pointer, .. }
                | ExprKind::Convert(_, pointer)
                | ExprKind::Member(pointer, _)
                    if is_only_read =>
                {
                    only_read.insert(pointer.index());
                }
                ExprKind::Assign { place: Place::Object(object), .. } => _ = changed.insert(object),
                ExprKind::Address(object) if !is_only_read => _ = changed.insert(object),
                _ => {}
            }
        }
        changed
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

    /// Gives what the entry can reach.
    fn function_entry(&mut self, function: FunctionId, Statics { inputs, kept }: &Statics) -> Checked<Reach> {
        let mut entry = Entry { function: Some(function), ..Entry::default() };
        self.call_with_inputs(&mut entry, true)?;
        let start = self.start_of(&entry);
        let mut reach = self.reach(start.clone(), kept)?;
        let mut globals: Vec<ObjectId> =
            reach.objects.keys().copied().filter(|object| inputs.contains(object)).collect();
        sort::ascending(&mut globals);
        let all = [&entry.arguments[..], &globals].concat();
        let harness = self.supply(&mut entry, all, (start, &reach))?;
        if !harness.is_empty() {
            entry.body.splice(..0, harness);
            let start = entry.body.iter().copied().map(Step::Stmt).chain(entry.value.map(Step::Value));
            reach = self.reach(start.collect(), kept)?;
        }
        let mut declarations: Vec<StmtId> =
            reach.objects.keys().filter_map(|object| kept.get(object)).copied().collect();
        sort::ascending(&mut declarations);
        for object in declarations.iter().filter_map(|&declare| self.declared_by(declare)) {
            let own = &self.out.program[object];
            if !own.constant && !own.hidden && self.holds_pointer(object) {
                let message = format!("`{}` keeps its first value, as nothing here writes it", own.name);
                entry.assumptions.push(Remark::note(own.span, message));
            }
        }
        entry.body.splice(..0, declarations);
        self.add_entry(entry, &reach).map(|()| reach)
    }
}
