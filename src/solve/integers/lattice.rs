//! Directions in which the feasible region is thin, by lattice reduction.
//!
//! Arithmetic modulo 2^n gives long slanted slivers, which branching on single unknowns would cross one
//! step at a time. Any integer form is sound to branch on, so nothing here can make an answer wrong.

use super::form::{Form, Unknown};
use crate::base::limits::{Budget, Stop};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

/// Forms that are all integers exactly where the unknowns are, the thinnest first.
/// A slab is a form and the distance between its bounds; together the slabs bound every unknown.
pub fn thin_directions(
    unknowns: usize,
    slabs: &[(Form, BigInt)],
    budget: &Budget,
) -> Result<Vec<Form>, Stop> {
    let widest = slabs.iter().map(|slab| slab.1.bits()).max().unwrap_or(0);
    let vector = |unknown: Unknown| -> Vec<BigInt> {
        let coefficient = |form: &Form| {
            form.summands.iter().find(|summand| summand.0 == unknown).map(|summand| summand.1.clone())
        };
        slabs
            .iter()
            .map(|(form, width)| coefficient(form).unwrap_or_default() << (widest - width.bits()))
            .collect()
    };
    let vectors: Vec<Vec<BigInt>> = (0..unknowns).map(vector).collect();
    let mut basis = Basis::new(&vectors, (0..unknowns).map(Form::unknown).collect(), budget)?;
    let mut at = 1;
    while at < unknowns {
        budget.spend(basis.work(at))?;
        basis.shorten(at, at - 1);
        if basis.swap_if_shorter(at) {
            at = (at - 1).max(1);
        } else {
            (0..at - 1).rev().for_each(|earlier| basis.shorten(at, earlier));
            at += 1;
        }
    }
    basis.coordinates.reverse();
    Ok(basis.coordinates)
}

/// The Gram-Schmidt data of the LLL algorithm, in integers (de Weger).
struct Basis {
    /// `volumes[k]` is the Gram determinant of the first `k` vectors.
    volumes: Vec<BigInt>,
    /// `projections[k][j]` is the coefficient of vector `k` along `j`, times `volumes[j + 1]`.
    projections: Vec<Vec<BigInt>>,
    /// A point's coordinate along each vector.
    coordinates: Vec<Form>,
}

impl Basis {
    fn new(vectors: &[Vec<BigInt>], coordinates: Vec<Form>, budget: &Budget) -> Result<Basis, Stop> {
        let mut basis = Basis { volumes: vec![1.into()], projections: Vec::new(), coordinates };
        for (k, vector) in vectors.iter().enumerate() {
            let mut row: Vec<BigInt> = Vec::new();
            for (j, other) in vectors[..=k].iter().enumerate() {
                budget.spend(basis.work(j))?;
                let dot = vector.iter().zip(other).map(|(a, b)| a * b).sum();
                let earlier = basis.projections.get(j).unwrap_or(&row);
                let projection = (0..j).fold(dot, |sum, i| {
                    (&basis.volumes[i + 1] * sum - &row[i] * &earlier[i]) / &basis.volumes[i]
                });
                row.push(projection);
            }
            basis.volumes.push(row.pop().filter(|volume| !volume.is_zero()).ok_or(Stop::Work)?);
            basis.projections.push(row);
        }
        Ok(basis)
    }

    fn work(&self, at: usize) -> u64 {
        self.coordinates.len() as u64 * (200 + 3 * (self.volumes[at].bits() / 64).pow(2))
    }

    /// Takes the nearest multiple of vector `earlier` from vector `at`.
    fn shorten(&mut self, at: usize, earlier: usize) {
        let volume = &self.volumes[earlier + 1];
        let times: BigInt = ((&self.projections[at][earlier] << 1u8) + volume).div_floor(&(volume << 1u8));
        if !times.is_zero() {
            let (before, from) = self.projections.split_at_mut(at);
            from[0]
                .iter_mut()
                .zip(before[earlier].iter().chain([volume]))
                .for_each(|(own, other)| *own -= &times * other);
            self.coordinates[earlier] = self.coordinates[earlier].plus_times(&times, &self.coordinates[at]);
        }
    }

    /// Swaps a vector with the one before it, if Lovász's condition with 3/4 fails.
    fn swap_if_shorter(&mut self, at: usize) -> bool {
        let shared = self.projections[at][at - 1].clone();
        let [below, own, above] = [&self.volumes[at - 1], &self.volumes[at], &self.volumes[at + 1]];
        let swapped = (below * above + &shared * &shared) / own;
        if &swapped * 4 >= own * 3 {
            return false;
        }
        for row in &mut self.projections[at + 1..] {
            let old = row[at].clone();
            row[at] = (above * &row[at - 1] - &shared * &old) / own;
            row[at - 1] = (&swapped * old + &shared * &row[at]) / above;
        }
        self.projections[at].pop();
        self.projections.swap(at - 1, at);
        self.projections[at].push(shared);
        self.coordinates.swap(at - 1, at);
        self.volumes[at] = swapped;
        true
    }
}
