//! Reads sorts, with the names that `declare-sort` and `define-sort` give them.

use super::context::Context;
use super::sexpr::{Expr, Kind, check_count};
use super::sort::{OpenSort, Sort, checked_format, checked_width};
use super::theory;
use crate::base::source::Error;
use std::rc::Rc;

/// How deep a sort is written, and how deep arrays are inside each other.
const MAX_DEPTH: usize = 200;
const MAX_DIMENSIONS: usize = 16;

impl Context {
    pub(super) fn declare_sort(&mut self, place: Expr, arity: Option<Expr>) -> Result<(), Error> {
        if let Some(arity) = arity
            && arity.numeral()? > 0
        {
            return Err(arity.error("a declared sort with parameters is not supported"));
        }
        self.name_sort(place, 0, OpenSort::Known(Sort::Declared(place.symbol()?.into())))
    }

    pub(super) fn define_sort(&mut self, place: Expr, parameters: Expr, body: Expr) -> Result<(), Error> {
        let parameters =
            parameters.list("a list of names")?.map(Expr::symbol).collect::<Result<Vec<_>, _>>()?;
        self.name_sort(place, parameters.len(), self.open_sort(body, &parameters, 0)?)
    }

    fn name_sort(&mut self, place: Expr, arity: usize, meaning: OpenSort) -> Result<(), Error> {
        let name: Rc<str> = place.symbol()?.into();
        if &*name == "Bool" || self.sorts.contains_key(&name) {
            return Err(place.error(format!("the sort `{name}` is already defined")));
        }
        self.sorts.insert(name.clone(), (arity, meaning));
        self.sort_names.push(name);
        Ok(())
    }

    pub(super) fn sort(&self, expr: Expr) -> Result<Sort, Error> {
        match self.open_sort(expr, &[], 0)? {
            OpenSort::Known(sort) => Ok(sort),
            _ => Err(expr.expected("a sort")),
        }
    }

    fn open_sort(&self, expr: Expr, parameters: &[&str], depth: usize) -> Result<OpenSort, Error> {
        if expr.head() == Some("_") {
            return self.indexed_sort(expr).map(OpenSort::Known);
        } else if depth == MAX_DEPTH {
            return Err(Error::limit(MAX_DEPTH, "sorts inside each other").with_span(expr.span()));
        }
        let name = expr.child(0).unwrap_or(expr).symbol().map_err(|_| expr.expected("a sort"))?;
        let known = |sort| (0, OpenSort::Known(sort));
        let float = |bits| checked_format(bits, expr).map(Sort::Float).map(known);
        let (arity, meaning) = match (parameters.iter().position(|&parameter| parameter == name), name) {
            (Some(position), _) if expr.kind() != Kind::List => return Ok(OpenSort::Parameter(position)),
            (_, "Int") if !self.integers.0.is_empty() => known(Sort::Int),
            _ if self.sorts.contains_key(name) => self.sorts[name].clone(),
            (_, "Bool") => known(Sort::Bool),
            (_, "RoundingMode") => known(Sort::RoundingMode),
            (_, "Float16") => float([5, 11])?,
            (_, "Float32") => float([8, 24])?,
            (_, "Float64") => float([11, 53])?,
            (_, "Float128") => float([15, 113])?,
            (_, "Array") => (2, OpenSort::Array(Rc::new([0, 1].map(OpenSort::Parameter)))),
            _ => return Err(theory::unknown(expr, "sort", name)),
        };
        check_count(expr, arity, arity)?;
        let arguments =
            expr.children().skip(1).map(|argument| self.open_sort(argument, parameters, depth + 1));
        instantiate(&meaning, &arguments.collect::<Result<Vec<_>, _>>()?, expr)
    }

    fn indexed_sort(&self, expr: Expr) -> Result<Sort, Error> {
        match expr.child(1).unwrap_or(expr).symbol()? {
            "BitVec" => {
                let [_, _, width] = expr.parts("(_ BitVec width)")?;
                Ok(Sort::BitVec(checked_width(self.integers.index(width)?, width)?))
            }
            "FloatingPoint" => super::float::format_of(expr).map(Sort::Float),
            name => Err(theory::unknown(expr, "sort", name)),
        }
    }
}

fn instantiate(sort: &OpenSort, arguments: &[OpenSort], place: Expr) -> Result<OpenSort, Error> {
    let parts = match sort {
        OpenSort::Known(_) => return Ok(sort.clone()),
        OpenSort::Parameter(position) => return Ok(arguments[*position].clone()),
        OpenSort::Array(parts) => {
            [instantiate(&parts[0], arguments, place)?, instantiate(&parts[1], arguments, place)?]
        }
    };
    if dimensions(&parts[0]) > 0 {
        return Err(place.error("an array whose indices are arrays is not supported"));
    } else if dimensions(&parts[1]) == MAX_DIMENSIONS {
        return Err(Error::limit(MAX_DIMENSIONS, "arrays inside each other").with_span(place.span()));
    }
    Ok(match parts {
        [OpenSort::Known(index), OpenSort::Known(element)] => {
            OpenSort::Known(Sort::Array(Rc::new([index, element])))
        }
        parts => OpenSort::Array(Rc::new(parts)),
    })
}

fn dimensions(sort: &OpenSort) -> usize {
    match sort {
        OpenSort::Known(sort) => sort.indices().count(),
        OpenSort::Parameter(_) => 0,
        OpenSort::Array(parts) => 1 + dimensions(&parts[1]),
    }
}
