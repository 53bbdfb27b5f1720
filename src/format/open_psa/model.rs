//! The definitions of a file, and the names that lead to them.

use super::xml::Element;
use crate::base::source::Error;
use crate::format::text::quoted;
use rustc_hash::FxHashMap;
use std::rc::Rc;

const MAX_PATH_BYTES: usize = 1000;

pub struct Model {
    pub elements: Vec<Element>,
    /// In the order of the file.
    pub gates: Vec<usize>,
    /// By element, the path of the containers around it, each with its dot.
    scopes: Vec<Rc<str>>,
    /// By whether it is a parameter, and by its path or its public name.
    definitions: FxHashMap<(bool, String), usize>,
}

/// An element, and those that it is made of.
pub type Step = (usize, Vec<usize>);

pub fn unsupported(element: &Element) -> Error {
    element.error("is not supported").with_help(
        "fault trees may have gates, house events, and basic events with constant or exponential probabilities",
    )
}

impl Model {
    pub fn new(elements: Vec<Element>) -> Result<Model, Error> {
        if elements[0].tag != "opsa-mef" {
            return Err(elements[0].error("is not the root of an Open-PSA file, which is `opsa-mef`"));
        }
        let (mut scopes, mut is_private) = (vec![Rc::from(""); elements.len()], vec![false; elements.len()]);
        let (mut definitions, mut gates, mut is_listed) =
            (FxHashMap::default(), Vec::new(), vec![false; elements.len()]);
        is_listed[0] = true;
        for (at, element) in elements.iter().enumerate() {
            let hides = element.get("role").map_or(is_private[at], |role| role == "private");
            let (mut scope, mut is_container): (Rc<str>, _) = (Rc::clone(&scopes[at]), true);
            match &*element.tag {
                _ if !is_listed[at] => is_container = false,
                "opsa-mef" | "model-data" => {}
                _ if scope.len() > MAX_PATH_BYTES => {
                    return Err(Error::limit(MAX_PATH_BYTES, "bytes in a path").with_span(element.span));
                }
                "define-fault-tree" | "define-component" => {
                    scope = format!("{scope}{}.", element.require("name")?).into()
                }
                "define-gate" | "define-basic-event" | "define-house-event" | "define-parameter" => {
                    let name = element.require("name")?;
                    for key in [format!("{scope}{name}")].into_iter().chain((!hides).then(|| name.into())) {
                        if *definitions.entry((element.tag == "define-parameter", key)).or_insert(at) != at {
                            return Err(Error::at(
                                element.span,
                                format!("{} is defined twice", quoted(name)),
                            ));
                        }
                    }
                    gates.extend((element.tag == "define-gate").then_some(at));
                    is_container = false;
                }
                _ => return Err(unsupported(element)),
            }
            for &child in &element.children {
                (scopes[child], is_private[child], is_listed[child]) = (scope.clone(), hides, is_container);
            }
        }
        Ok(Model { elements, gates, scopes, definitions })
    }

    /// The name that tells a definition from all others.
    pub fn name(&self, at: usize) -> String {
        let name = self.elements[at].get("name").unwrap_or_default();
        match self.definitions.get(&(false, name.into())) == Some(&at) {
            true => name.into(),
            false => format!("{}{name}", self.scopes[at]),
        }
    }

    /// The definition that an element refers to, or else the element itself.
    pub fn resolve(&self, at: usize) -> Result<usize, Error> {
        let element = &self.elements[at];
        let kind = match &*element.tag {
            "event" => element.get("type").unwrap_or_default(),
            kind @ ("gate" | "basic-event" | "house-event" | "parameter") => kind,
            _ => return Ok(at),
        };
        let name = element.require("name")?;
        let find = |key| self.definitions.get(&(kind == "parameter", key));
        let refusal = |what: &str| Error::at(element.span, format!("{} {what}", quoted(name)));
        match find(format!("{}{name}", self.scopes[at])).or_else(|| find(name.into())) {
            Some(&found) if self.elements[found].tag.ends_with(kind) => Ok(found),
            Some(_) => Err(refusal(&format!("is not a {}", kind.replace('-', " ")))),
            None => Err(refusal("is not defined")),
        }
    }

    /// All that the root is made of and that `is_done` lacks, operands first, with names resolved. It marks those as done.
    /// What a leaf holds is left out.
    pub fn below(
        &self,
        root: usize,
        is_leaf: impl Fn(&Element) -> bool,
        is_done: &mut FxHashMap<usize, bool>,
    ) -> Result<Vec<Step>, Error> {
        let (mut waiting, mut steps) = (vec![(root, None)], Vec::new());
        while let Some((at, operands)) = waiting.pop() {
            let element = &self.elements[at];
            match (operands, is_done.get(&at)) {
                (Some(operands), _) => {
                    is_done.insert(at, true);
                    steps.push((at, operands));
                }
                (None, Some(true)) => {}
                (None, Some(false)) => {
                    return Err(Error::at(
                        element.span,
                        format!("{} depends on itself", quoted(&self.name(at))),
                    ));
                }
                (None, None) => {
                    is_done.insert(at, false);
                    let children = element.children.iter().filter(|_| !is_leaf(element));
                    let operands =
                        children.map(|&child| self.resolve(child)).collect::<Result<Vec<_>, _>>()?;
                    waiting.push((at, Some(operands.clone())));
                    waiting.extend(operands.into_iter().rev().map(|operand| (operand, None)));
                }
            }
        }
        Ok(steps)
    }
}
