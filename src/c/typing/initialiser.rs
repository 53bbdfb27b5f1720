//! Initialisers: braces, elided braces, designators and strings, flattened to cells (C17 6.7.9).

use super::checker::{Checker, MAX_EXPRESSIONS};
use super::failure::{Checked, invalid, outside};
use super::supported::MAX_CELLS;
use super::value::{Children, Content, Designator, Element};
use crate::base::source::{Error, Span};
use crate::c::syntax::Kind;
use crate::c::{ExprId, ExprKind, ObjectId, StmtKind, Type};
use std::collections::BTreeMap;
use std::ops::Range;

type Cells = BTreeMap<u32, ExprId>;

impl Checker<'_> {
    pub(super) fn indices(&mut self, children: &mut Children) -> Checked<Range<u32>> {
        let first = self.required_constant(&children.operand()?)?;
        let last = if children.is_empty() { first } else { self.required_constant(&children.operand()?)? };
        if first < 0 || last < first || last >= MAX_CELLS.into() {
            return Err(invalid(children.span, "this index is outside the array"));
        }
        Ok(first as u32..last as u32 + 1)
    }

    pub(super) fn element(&mut self, kind: Kind, children: &mut Children) -> Checked<Element> {
        let span = children.span;
        if kind == Kind::Designated {
            let element = Element::of(children.values.next_back(), span)?;
            let designators = children.designators().map(|designator| match designator {
                Designator::Indices(range) => Ok(range),
                Designator::Member(_) => Err(outside(span, "a member of a `struct`")),
            });
            return Ok(Element { designators: designators.collect::<Checked<_>>()?, span, ..element });
        }
        let elements =
            children.values.by_ref().map(|value| Element::of(Some(value), span)).collect::<Checked<_>>()?;
        self.braces.push(elements);
        Ok(Element { designators: Vec::new(), content: Content::Braces(self.braces.len() - 1), span })
    }

    /// The cells that the initialiser gives. An array with no length gets it here.
    pub(super) fn initialiser(&mut self, object: ObjectId, element: Element) -> Checked<Vec<(u32, ExprId)>> {
        let ty = self.out.program[object].ty;
        let ((scalar, dimensions), mut cells) = (self.types().dimensions(ty.unqualified), Cells::new());
        let used = self.fill(&element, scalar, &dimensions, 0, &mut cells)?;
        if let ([0, inner @ ..], Some(row)) = (&dimensions[..], self.types().element(ty)) {
            if used == 0 {
                return Err(invalid(element.span, "an array needs at least one element"));
            }
            let length = used.div_ceil(inner.iter().product());
            let ty = self.array_of(row, Some(length.into()), element.span)?;
            self.require_supported(ty.unqualified, element.span)?;
            self.set_type(object, ty);
        }
        Ok(cells.into_iter().collect())
    }

    /// The cells of a string literal, if that is what the element is and the array has characters of that width.
    fn characters(&self, element: &Element, scalar: Type) -> Option<Vec<(u32, ExprId)>> {
        let object = element.operand()?.object()?;
        scalar
            .int()
            .filter(|cell| self.out.program[object].cell.int().is_some_and(|own| own.bits == cell.bits))?;
        let declare =
            self.out.on_demand.get(&object).filter(|_| self.out.program[object].literal.is_some())?;
        match &self.out.program[*declare].kind {
            StmtKind::Declare { initialiser: Some(cells), .. } => Some(cells.clone()),
            _ => None,
        }
    }

    /// Initialises the array or scalar that starts at the cell `base`, and gives how many cells that covered.
    /// It recurses once for each dimension.
    fn fill(
        &mut self,
        element: &Element,
        scalar: Type,
        dimensions: &[u32],
        base: u32,
        cells: &mut Cells,
    ) -> Checked<u32> {
        let size = dimensions.iter().product::<u32>();
        let overridden: Vec<u32> = cells.range(base..base + size).map(|(&cell, _)| cell).collect();
        for cell in overridden {
            cells.remove(&cell);
        }
        let elements = match element.content {
            Content::Braces(index) => self.braces[index].clone(),
            Content::Operand(ref operand) if dimensions.is_empty() => {
                cells.insert(base, self.assigned(operand, scalar)?);
                return Ok(1);
            }
            Content::Operand(_) => return self.fill_with_string(element, scalar, dimensions, base, cells),
        };
        match &elements[..] {
            [] if scalar.is_pointer() => Err(outside(element.span, "a null pointer")),
            [] => Ok(0),
            [only] if only.designators.is_empty() && only.operand().is_some() && dimensions.is_empty() => {
                self.fill(only, scalar, dimensions, base, cells)
            }
            [only]
                if only.designators.is_empty()
                    && dimensions.len() == 1
                    && self.characters(only, scalar).is_some() =>
            {
                self.fill(only, scalar, dimensions, base, cells)
            }
            _ if dimensions.is_empty() => Err(invalid(element.span, "a scalar takes one value")),
            _ => self.fill_with_list(&elements, scalar, dimensions, base, cells),
        }
    }

    fn fill_with_string(
        &mut self,
        element: &Element,
        scalar: Type,
        dimensions: &[u32],
        base: u32,
        cells: &mut Cells,
    ) -> Checked<u32> {
        let (Some(characters), &[length]) = (self.characters(element, scalar), dimensions) else {
            return Err(invalid(element.span, "an array's initialiser needs braces"));
        };
        let count = characters.len() as u32;
        if length > 0 && count > length {
            return Err(invalid(element.span, "this string is longer than its array"));
        }
        for (cell, character) in characters {
            let copy = self.out.expr(self.out.program[character].kind.clone(), scalar, element.span);
            cells.insert(base + cell, copy);
        }
        Ok(count + 1)
    }

    fn fill_with_list(
        &mut self,
        elements: &[Element],
        scalar: Type,
        dimensions: &[u32],
        base: u32,
        cells: &mut Cells,
    ) -> Checked<u32> {
        let size_at = |level: usize| dimensions[level..].iter().product::<u32>();
        let capacity = if dimensions[0] == 0 { MAX_CELLS } else { size_at(0) };
        let (mut next, mut used) = (0, 0);
        for element in elements {
            let mut repeats = 1;
            if !element.designators.is_empty() {
                next = 0;
            }
            for (level, range) in element.designators.iter().enumerate() {
                if dimensions.get(level).is_none()
                    || range.end > if level == 0 { capacity / size_at(1) } else { dimensions[level] }
                {
                    return Err(invalid(element.span, "this index is outside the array"));
                }
                next += range.start * size_at(level + 1);
                repeats = range.len() as u32;
                if repeats > 1 && (level + 1 < dimensions.len() || element.operand().is_none()) {
                    return Err(outside(element.span, "a range of rows in an initialiser"));
                }
            }
            if next >= capacity {
                return Err(invalid(element.span, "there are more values than the array has elements"));
            }
            // Braces take the largest row that starts here, a string the smallest, and a value one cell.
            let level = match element.content {
                Content::Braces(_) => (element.designators.len().max(1)..dimensions.len())
                    .find(|&level| next % size_at(level) == 0),
                Content::Operand(_) => Some(dimensions.len() - 1).filter(|&level| {
                    level > 0 && next % size_at(level) == 0 && self.characters(element, scalar).is_some()
                }),
            };
            let level = level.unwrap_or(dimensions.len());
            self.fill(element, scalar, &dimensions[level..], base + next, cells)?;
            self.repeat(base + next..base + next + repeats, element.span, cells)?;
            next += size_at(level) * repeats;
            used = used.max(next);
        }
        Ok(used)
    }

    /// Copies the first cell of GNU C's `[first ... last] = value` to the others.
    fn repeat(&mut self, range: Range<u32>, span: Span, cells: &mut Cells) -> Checked<()> {
        if self.out.program.exprs.len() + range.len() > MAX_EXPRESSIONS {
            return Err(Error::limit(MAX_EXPRESSIONS, "operations").with_span(span).into());
        }
        for cell in range.start + 1..range.end {
            self.budget.spend(20)?;
            let first = cells[&range.start];
            let constant = self.out.constant(first).filter(|constant| !constant.overflowed);
            let word = constant
                .ok_or_else(|| outside(span, "a range with a value that is not constant"))?
                .word
                .clone();
            cells.insert(cell, self.out.expr(ExprKind::Constant(word), self.out.program[first].ty, span));
        }
        Ok(())
    }
}
