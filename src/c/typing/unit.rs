//! One text, item by item. What is outside the language is set aside here, until something needs it.

use super::checker::{Checker, Depths, Role};
use super::failure::{Checked, Failure, outside};
use super::output::Output;
use super::prototype::Behaviour;
use super::scope::{Binding, Name};
use super::value::{Form, Operand, Statements, Value};
use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{TargetOptions, Uninitialised};
use crate::base::source::{Error, Source};
use crate::c::syntax::{Kind, NodeId, Prefix, Symbol, Tree, is_in_capitals};
use crate::c::target::Target;
use crate::c::{ExprId, Remark, StmtKind, Type, bare, lint};

/// What the items outside functions came to.
#[derive(Default)]
pub struct Items {
    pub final_expression: Option<ExprId>,
    /// Something is to be run: a statement, or an initialiser that is no constant.
    pub has_statements: bool,
}

pub fn check(
    tree: &Tree,
    source: &Source,
    role: Role,
    out: &mut Output,
    options: &TargetOptions,
    function: Option<&str>,
    budget: &Budget,
) -> Result<(), Error> {
    bare::check(tree, source, options.rules)?;
    out.program.remarks.extend(
        tree.remarks
            .iter()
            .cloned()
            .chain(lint::warnings(tree).filter(|warning| !tree.is_in_annotation(warning.span))),
    );
    out.program.remarks.extend(tree.directives.doubt.clone());
    out.program.doubt = out.program.doubt.take().or(tree.directives.doubt.clone());
    let mut checker = Checker::new((tree, source), role, out, options, budget)?;
    checker.chosen_function = function;
    let checked = checker.unit().map_err(|failure| *failure.error);
    let is_no_integer = |ty: Type| !ty.is_void() && ty.int().is_none();
    let mut types = out
        .program
        .exprs
        .iter()
        .map(|expr| expr.ty)
        .chain(out.program.objects.iter().map(|object| object.ty.unqualified));
    if !Feature::Memory.is_built()
        && (options.uninitialised == Uninitialised::Input || types.any(is_no_integer))
    {
        return Err(Error::needs_extended());
    }
    checked
}

impl Checker<'_> {
    fn unit(&mut self) -> Checked<()> {
        let mut items = Items::default();
        let tree = self.tree;
        let mut attributes = tree
            .attributes
            .iter()
            .filter(|&&(name, _)| Behaviour::named(&tree.symbols[name]).is_none())
            .peekable();
        let mut nodes = self.tree.children(self.tree.root());
        while nodes.pop_if(|&mut item| self.tree[item].kind == Kind::Empty).is_some() {}
        for &item in &nodes {
            let mut refusal = None;
            while let Some(&(name, span)) =
                attributes.next_if(|(_, span)| span.start < self.tree[item].span.end)
            {
                refusal = Some(outside(
                    span,
                    &format!("the attribute `{}`", self.spelling(name).trim_matches('_')),
                ));
            }
            self.in_function = self.tree[item].kind == Kind::Function;
            if let Some(refusal) = refusal.as_ref().filter(|_| !self.in_function) {
                self.refuse_names(self.tree.subtree(item), &refusal.error);
            }
            let declared_before = self.uninitialised.len();
            match refusal.map_or_else(|| self.run(self.tree.subtree(item)), Err) {
                Ok(()) => self.finish_item(item, nodes.last() == Some(&item), &mut items)?,
                Err(failure) => {
                    self.set_aside(item, failure)?;
                    self.uninitialised.truncate(declared_before);
                }
            }
        }
        self.in_function = false;
        self.resolve_jumps(self.tree.root())?;
        self.uninitialised.retain(|object| !self.initialised.contains(object));
        self.remark_on_undeclared_names();
        if self.options.is_generic {
            self.find_names_that_depend_on_width();
        }
        self.entries(&items)
    }

    fn finish_item(&mut self, item: NodeId, is_last: bool, items: &mut Items) -> Checked<()> {
        self.braces.clear();
        let (kind, span) = (self.tree[item].kind, self.tree[item].span);
        let mut statements = Statements::default();
        match self.values.pop() {
            Some(Value::Statements(found)) => self.append(&mut statements, found)?,
            Some(Value::Operand(operand)) => statements.last = Some((operand, span)),
            _ => {}
        }
        statements.jumps.require_none_loose()?;
        if let Some((operand, _)) =
            statements.last.take_if(|(operand, _)| is_last && self.is_final(item, operand))
        {
            items.final_expression = Some(if operand.ty.number().is_some() {
                self.load(&operand)?
            } else {
                self.truth(&operand)?
            });
        }
        if let Some((Operand { form: Form::Value(value), ty, span }, _)) = &statements.last
            && !self.out.program[*value].effects
            && !ty.is_void()
        {
            let message = "this value is not used: only the final expression is asked about; \
                join claims with `&&`, or use `assume`";
            self.warn(*span, message);
        }
        for stmt in [self.claim_temporaries(item), self.list(statements)?].concat() {
            items.has_statements |= match &self.out.program[stmt].kind {
                StmtKind::Declare { initialiser: Some(values), .. } if kind == Kind::Declaration => {
                    !values.iter().all(|&(_, value)| self.out.is_static(value))
                }
                _ => true,
            };
            self.out.top.push(stmt);
        }
        if self.role == Role::Linked && (items.has_statements || items.final_expression.is_some()) {
            return Err(
                Error::at(span, "a file that is linked may hold only functions and declarations").into()
            );
        } else if self.role == Role::Answer && (items.has_statements || items.final_expression.is_some()) {
            return Err(Error::at(span, "an answer may hold only functions and constant declarations").into());
        }
        Ok(())
    }

    /// A closing expression is the final one unless it is there for its effect.
    fn is_final(&self, item: NodeId, operand: &Operand) -> bool {
        let has_semicolon = self.tree[item].kind == Kind::ExpressionStatement;
        let top = self.tree.unwrapped(item - usize::from(has_semicolon));
        match self.tree[top].kind {
            Kind::Assign(_) => false,
            Kind::Postfix(_) | Kind::Prefix(Prefix::Step(_)) => !has_semicolon,
            _ => !operand.ty.is_void(),
        }
    }

    /// Makes the failure one of the names that the item declares, if nothing else is lost that way.
    fn set_aside(&mut self, item: NodeId, failure: Failure) -> Checked<()> {
        self.unwind(Depths::default(), self.tree.subtree(item).start);
        let (function, children) = (self.current.take(), self.tree.children(item));
        let declarators = match self.tree[item].kind {
            _ if !failure.outside
                || self.definitions.is_empty() && self.role != Role::Claim && !self.is_prototype(item) =>
            {
                return Err(failure);
            }
            Kind::Function => vec![children[0] - 1],
            Kind::Declaration if !self.outside_records(item).any(|node| self.matters(node)) => children,
            _ => return Err(failure),
        };
        if let Some(function) = function {
            self.out.refusals.insert(function, *failure.error);
            return Ok(());
        }
        for (name, _) in declarators.into_iter().filter_map(|declarator| self.tree.declared_name(declarator))
        {
            let error = Error::clone(&failure.error);
            match (self.functions.get(&name), self.scopes.find(Name::Ordinary(name))) {
                (Some(&function), _) => _ = self.out.refusals.insert(function, error.clone()),
                (None, Some(Binding::Undeclared(_))) => return Err(failure),
                (None, Some(&Binding::Object(object)))
                    if self.out.program[object].span.end < self.tree[item].span.start =>
                {
                    return Err(failure);
                }
                (None, _) => {}
            }
            if self.role == Role::Answer {
                self.out.refused_exports.insert(self.spelling(name).to_owned(), error.clone());
            }
            self.scopes.bind(Name::Ordinary(name), Binding::Refused(error));
        }
        Ok(())
    }

    fn is_prototype(&self, item: NodeId) -> bool {
        self.tree.subtree(item).any(|node| self.tree[node].kind == Kind::Parameters)
    }

    /// The nodes of a subtree, but for the bodies of structs and unions, where nothing is run.
    fn outside_records(&self, root: NodeId) -> impl Iterator<Item = NodeId> {
        let first = self.tree.subtree(root).start;
        std::iter::successors(Some(root), move |&node| {
            let done =
                if self.tree[node].kind == Kind::Record { self.tree.subtree(node).start } else { node };
            (done > first).then(|| done - 1)
        })
    }

    /// Skipping a declaration with this node in it could lose an effect, a fault or a name.
    fn matters(&self, node: NodeId) -> bool {
        match self.tree[node].kind {
            Kind::Call | Kind::Enumerator(_) | Kind::Block => true,
            Kind::Name(name) => match self.scopes.find(Name::Ordinary(name)) {
                Some(&Binding::Object(object)) => {
                    !self.out.program[object].constant && self.out.program[object].ty.unqualified.is_scalar()
                }
                Some(Binding::Undeclared(_)) => true,
                _ => false,
            },
            _ => false,
        }
    }

    /// The limits of `int` do not count where they are values in the tree, which can then be given any width.
    fn find_names_that_depend_on_width(&mut self) {
        let is_hidden = |&symbol: &Symbol| {
            !matches!(self.spelling(symbol), "INT_MAX" | "INT_MIN" | "UINT_MAX")
                || self.tree.directives.constants_used.contains(&symbol)
        };
        let mut names = self.tree.symbols.all().filter(is_hidden).map(|symbol| self.spelling(symbol));
        if let Some(name) = names.find(|name| Target::depends_on_width(name)) {
            self.depend_on_width(name);
        }
    }

    fn remark_on_undeclared_names(&mut self) {
        let has_declared = self.uninitialised.len() + self.initialised.len() > self.undeclared.len();
        for &object in &self.undeclared {
            let (name, span) = (&self.out.program[object].name, self.out.program[object].span);
            let input = format!("`{name}` is not declared, so it is an `int` input");
            let remark = match is_in_capitals(name) {
                true => Remark::warning(span, format!("{input}; if it is a macro, add its `#define`")),
                false if has_declared => Remark::note(span, format!("{input}; is it a typo?")),
                false => continue,
            };
            self.out.program.remarks.push(remark);
        }
    }
}
