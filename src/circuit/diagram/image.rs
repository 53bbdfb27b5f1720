//! The two operations that images of sets are made of. Both recurse once for each level.

use super::bdd::{Bdd, Edge};
use crate::base::limits::Stop;

impl Bdd {
    /// The relational product: the conjunction with the variables of a cube quantified, never built whole.
    pub(super) fn and_exists(&mut self, operands: [Edge; 2], mut cube: Edge) -> Result<Edge, Stop> {
        let (mut left, right) = (operands[0].min(operands[1]), operands[0].max(operands[1]));
        if left == Edge::FALSE || left == !right {
            return Ok(Edge::FALSE);
        } else if right == Edge::TRUE {
            return Ok(Edge::TRUE);
        } else if left == right {
            left = Edge::TRUE;
        }
        let level = self.level(left).min(self.level(right));
        while self.level(cube) < level {
            cube = self.cofactor(cube, self.level(cube), true);
        }
        if cube == Edge::TRUE {
            return self.and(left, right);
        }
        let key = [!Edge::of(cube.node()), left, right];
        if let Some(result) = self.recall(key) {
            return Ok(result);
        }
        self.charge_step()?;
        let [lows, highs] =
            [false, true].map(|side| [left, right].map(|edge| self.cofactor(edge, level, side)));
        let is_bound = self.level(cube) == level;
        let mut result = self.and_exists(lows, cube)?;
        if !is_bound || result != Edge::TRUE {
            let high = self.and_exists(highs, cube)?;
            result = if is_bound { self.or(result, high)? } else { self.node(level, result, high)? };
        }
        self.remember(key, result);
        Ok(result)
    }

    /// The same function of the variables one level down, or one level up.
    pub(super) fn shift(&mut self, edge: Edge, is_down: bool) -> Result<Edge, Stop> {
        let plain = Edge::of(edge.node());
        let Some((level, [low, high])) = self.split(plain) else { return Ok(edge) };
        let key = [Edge::TRUE, plain, Edge::constant(is_down)];
        if let Some(result) = self.recall(key) {
            return Ok(result.negate_if(edge.is_negated()));
        }
        self.charge_step()?;
        let (low, high) = (self.shift(low, is_down)?, self.shift(high, is_down)?);
        let result = self.node(if is_down { level + 1 } else { level - 1 } as u32, low, high)?;
        self.remember(key, result);
        Ok(result.negate_if(edge.is_negated()))
    }
}
