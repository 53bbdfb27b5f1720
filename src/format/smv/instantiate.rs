//! From modules to their instances and variables.

use super::arrays::MAX_DIMENSIONS;
use super::domain::Domain;
use super::model::{Binding, Instance, Meaning, Model, Site, Variable};
use super::syntax::{Element, Id, Item, Kind, Module, Storage, Type};
use super::value::Atom;
use crate::base::source::{Error, Span};
use crate::format::text::quoted;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most variables and instances together.
const MAX_PARTS: usize = 100_000;
const MAX_DEPTH: usize = 50;

struct Declaration<'a> {
    storage: Storage,
    ty: &'a Type,
    instance: usize,
    depth: usize,
}

struct Instantiation<'m, 'a> {
    model: &'m mut Model<'a>,
    modules: FxHashMap<&'a str, &'a Module>,
}

pub fn instantiate<'a>(model: &mut Model<'a>, modules: &'a [Module]) -> Result<(), Error> {
    let mut all = Instantiation { model, modules: FxHashMap::default() };
    for module in modules {
        if all.modules.insert(all.model.spelling(module.name), module).is_some() {
            return Err(Error::at(module.name, "there is a module of this name already"));
        }
        module.items.iter().for_each(|item| all.add_symbols(item));
    }
    let main =
        *all.modules.get("main").ok_or_else(|| Error::at(modules[0].name, "there is no `MODULE main`"))?;
    if let Some(&parameter) = main.parameters.first() {
        return Err(Error::at(parameter, "`main` takes no parameters"));
    }
    all.add_instance(main, String::new(), 0, &[], 0)?;
    all.add_selector();
    all.define_members()
}

impl<'a> Instantiation<'_, 'a> {
    /// Symbols are known in all modules.
    fn add_symbols(&mut self, item: &Item) {
        let tree = self.model.tree;
        let spans: Vec<Span> = match *item {
            Item::Constant(name) => vec![name],
            Item::Variable(.., Type { element: Element::Written(id), .. }) if tree[id].kind == Kind::Set => {
                tree[id]
                    .operands
                    .iter()
                    .filter(|&&id| tree[id].kind == Kind::Name)
                    .map(|&id| tree[id].span)
                    .collect()
            }
            _ => Vec::new(),
        };
        spans.into_iter().for_each(|span| _ = self.model.symbol(self.model.spelling(span)));
    }

    fn module(&self, name: Span, depth: usize) -> Result<&'a Module, Error> {
        let spelling = self.model.spelling(name);
        match self.modules.get(spelling) {
            _ if depth > MAX_DEPTH => {
                Err(Error::limit(MAX_DEPTH, "modules inside each other").with_span(name))
            }
            Some(module) => Ok(module),
            None if matches!(spelling, "integer" | "real" | "int") => {
                Err(Error::at(name, "every type must be finite").with_help("write a range such as `0..255`"))
            }
            None => Err(Error::at(name, format!("there is no type or module {}", quoted(spelling)))),
        }
    }

    /// With those that `ISA` brings in.
    fn items(&self, module: &'a Module, depth: usize, found: &mut Vec<&'a Item>) -> Result<(), Error> {
        self.model.builder.charge(1 + module.items.len())?;
        for item in &module.items {
            match *item {
                Item::Include(name) if found.len() > MAX_PARTS => {
                    return Err(Error::limit(MAX_PARTS, "declarations").with_span(name));
                }
                Item::Include(name) => self.items(self.module(name, depth)?, depth + 1, found)?,
                _ => {}
            }
            found.push(item);
        }
        Ok(())
    }

    fn bind(&mut self, instance: usize, name: Span, binding: Binding) -> Result<(), Error> {
        let spelling = self.model.spelling(name);
        match self.model.instances[instance].names.insert(spelling, binding) {
            Some(_) => Err(Error::at(name, format!("{} is declared twice", quoted(spelling)))),
            None => Ok(()),
        }
    }

    fn add_instance(
        &mut self,
        module: &'a Module,
        prefix: String,
        process: usize,
        arguments: &[Site],
        depth: usize,
    ) -> Result<usize, Error> {
        let (instance, mut items, tree) = (self.model.instances.len(), Vec::new(), self.model.tree);
        self.items(module, 0, &mut items)?;
        self.model.instances.push(Instance {
            prefix: prefix.clone(),
            process,
            names: FxHashMap::default(),
            items: items.clone(),
        });
        for (&name, &argument) in module.parameters.iter().zip(arguments) {
            self.bind(instance, name, Binding::StandsFor(argument))?;
        }
        // These come first, since the bounds of a type may use them.
        for item in &items {
            if let Item::Define(name, value) = **item
                && tree[name].kind == Kind::Name
            {
                self.bind(instance, tree[name].span, Binding::StandsFor(Site::new(value, instance)))?;
            }
        }
        for item in items {
            if let Item::Variable(storage, name, ref ty) = *item {
                let is_name = |sign: char| sign.is_ascii_alphanumeric() || "_$#-.[]".contains(sign);
                let spelling = self.model.spelling(name);
                if !spelling.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
                    || !spelling.chars().all(is_name)
                    || matches!(spelling, "TRUE" | "FALSE")
                {
                    return Err(Error::at(name, "expected a name"));
                } else if ty.dimensions.len() > MAX_DIMENSIONS {
                    return Err(Error::limit(MAX_DIMENSIONS, "dimensions").with_span(name));
                }
                let declaration = Declaration { storage, ty, instance, depth: depth + ty.dimensions.len() };
                let meaning =
                    self.declare(format!("{prefix}{}", self.model.spelling(name)), &declaration, 0)?;
                self.bind(instance, name, Binding::Is(meaning))?;
            }
        }
        Ok(instance)
    }

    /// From one of its dimensions inward.
    fn declare(
        &mut self,
        name: String,
        declaration: &Declaration<'a>,
        dimension: usize,
    ) -> Result<Meaning, Error> {
        let &Declaration { storage, ty, instance, .. } = declaration;
        if self.model.variables.len() + self.model.instances.len() > MAX_PARTS {
            return Err(Error::limit(MAX_PARTS, "variables and instances").with_span(self.model.builder.span));
        } else if let Some(&range) = ty.dimensions.get(dimension) {
            let (first, last) = self.range(Site::new(range, instance))?;
            let items =
                (first..=last).map(|at| self.declare(format!("{name}[{at}]"), declaration, dimension + 1));
            let items = items.collect::<Result<_, _>>()?;
            return self.model.array(first, items);
        }
        let domain = match ty.element {
            Element::Boolean => Domain::Boolean,
            Element::Word(is_signed, width) => {
                let width = self.model.complete(|model| model.value_at(Site::new(width, instance)))?;
                Domain::Word {
                    width: self.model.builder.width(self.model.builder.constant(&width)?)?,
                    is_signed,
                }
            }
            Element::Written(id) if self.model.tree[id].kind == Kind::Set => {
                self.enumeration(id, instance)?
            }
            Element::Written(id) if matches!(self.model.tree[id].kind, Kind::Operator(_) | Kind::Number) => {
                self.range(Site::new(id, instance)).map(|(least, most)| Domain::Range(least, most))?
            }
            Element::Written(id) | Element::Process(id) => {
                return self.declare_instance(name, id, declaration);
            }
        };
        Ok(Meaning::Variable(self.add_variable(name, storage, domain), false))
    }

    fn declare_instance(
        &mut self,
        name: String,
        id: Id,
        declaration: &Declaration<'a>,
    ) -> Result<Meaning, Error> {
        let (written, &Declaration { storage, ty, instance, depth }) = (&self.model.tree[id], declaration);
        let module =
            self.module(if let Kind::Call(name) = written.kind { name } else { written.span }, depth)?;
        if storage != Storage::State {
            return Err(Error::at(written.span, "a module is used only under `VAR`"));
        } else if module.parameters.len() != written.operands.len() {
            let (wanted, given) = (module.parameters.len(), written.operands.len());
            return Err(Error::at(
                written.span,
                format!("the number of arguments is {given}, and the module takes {wanted}"),
            ));
        }
        let mut process = self.model.instances[instance].process;
        if let Element::Process(_) = ty.element {
            process = self.model.processes.len();
            self.model.processes.push(name.clone());
        }
        let arguments: Vec<Site> = written.operands.iter().map(|&id| Site::new(id, instance)).collect();
        self.add_instance(module, name + ".", process, &arguments, depth + 1).map(Meaning::Instance)
    }

    fn range(&mut self, site: Site) -> Result<(i64, i64), Error> {
        match self.model.complete(|model| model.value_at(site))?.choices[..] {
            [(_, Atom::Range(least, most))] if self.model.tree[site.id].kind == Kind::Operator("..") => {
                Ok((least, most))
            }
            _ => Err(self.model.builder.error("expected a range such as `0..7`")),
        }
    }

    fn enumeration(&mut self, id: Id, instance: usize) -> Result<Domain, Error> {
        let (model, mut atoms, mut seen) = (&mut *self.model, Vec::new(), FxHashSet::default());
        for &member in &model.tree[id].operands {
            let atom = if model.tree[member].kind == Kind::Name {
                Atom::Symbol(model.symbol(model.spelling(model.tree[member].span)))
            } else {
                let value = model.complete(|model| model.value_at(Site::new(member, instance)))?;
                Atom::Integer(model.builder.number(model.builder.constant(&value)?))
            };
            atoms.extend(seen.insert(atom).then_some(atom));
        }
        if atoms.is_empty() {
            Err(Error::at(model.tree[id].span, "this cannot be empty"))
        } else {
            Ok(Domain::Listed(atoms.into()))
        }
    }

    fn add_variable(&mut self, name: String, storage: Storage, domain: Domain) -> usize {
        let code = self.model.free_code(&domain);
        let (initial, always, updates, next, values) = Default::default();
        self.model.variables.push(Variable {
            name,
            storage,
            domain,
            code,
            initial,
            always,
            updates,
            next,
            values,
        });
        self.model.variables.len() - 1
    }

    fn add_selector(&mut self) {
        if let last @ 1.. = self.model.processes.len() as i64 - 1 {
            self.model.selector =
                Some(self.add_variable("_process_selector_".into(), Storage::Input, Domain::Range(0, last)));
        }
    }

    /// A `DEFINE` may add a member to another instance, as in `left.ack := ...`. If there is none, the name is flat.
    fn define_members(&mut self) -> Result<(), Error> {
        for instance in 0..self.model.instances.len() {
            for item in self.model.instances[instance].items.clone() {
                let Item::Define(name, value) = *item else { continue };
                let (name, binding) =
                    (&self.model.tree[name], Binding::StandsFor(Site::new(value, instance)));
                let owner = |model: &mut Model| {
                    model.complete(|model| model.meaning(Site::new(name.operands[0], instance)))
                };
                match name.kind {
                    Kind::Name => {}
                    Kind::Member(_) | Kind::Index => match (name.kind, owner(self.model)) {
                        (Kind::Member(member), Ok(Meaning::Instance(owner))) => {
                            self.bind(owner, member, binding)?
                        }
                        (_, Ok(_)) => {
                            return Err(Error::at(name.span, "only a module can be given a new member"));
                        }
                        (_, Err(_)) => self.bind(instance, name.span, binding)?,
                    },
                    _ => return Err(Error::at(name.span, "expected a name")),
                }
            }
        }
        Ok(())
    }
}
