//! A combination of monomials and its series, as one vector.
//!
//! The coefficients come first, and then the series, backwards. Elimination clears a vector from its end, so it raises
//! the order to which the combination vanishes, and one whose series has gone is a relation.

use std::collections::BTreeMap;

use super::frame::Frame;
use crate::control::{Result, TryVec};
use crate::field::{Field, multiply};
use crate::plane::Terms;
use crate::poly::{self, matrix::Vector};
use crate::series::{Term, collect_terms};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial {
    pub u: i64,
    pub v: i64,
}

/// One column for each monomial times each of some factors.
pub(super) struct Columns {
    monomials: Vec<Monomial>,
    factors: usize,
    /// For each monomial, the index of its multiple by u, if that is among them.
    multiples: Vec<Option<usize>>,
}

impl Columns {
    pub fn new(monomials: Vec<Monomial>, factors: usize) -> Self {
        let indices = BTreeMap::from_iter(monomials.iter().copied().zip(0..));
        let multiples = monomials.iter().map(|&Monomial { u, v }| indices.get(&Monomial { u: u + 1, v }).copied());
        Columns { multiples: multiples.collect(), monomials, factors }
    }

    pub fn count(&self) -> usize {
        self.monomials.len() * self.factors
    }

    /// The monomial of a `column`, and the index of its factor.
    pub fn at(&self, column: usize) -> (Monomial, usize) {
        (self.monomials[column / self.factors], column % self.factors)
    }

    pub fn combination<K: Field>(
        &self,
        k: &K,
        frame: &Frame<K>,
        mut coefficients: Vec<K::Elem>,
        series: Vec<K::Elem>,
    ) -> Vector<K::Elem> {
        coefficients.resize(self.count() + frame.order - series.len(), k.zero());
        coefficients.extend(series.into_iter().rev());
        Vector::from_dense(k, coefficients)
    }

    /// `combination` times u − u₀, where u₀ is the value at the point. The product's monomials are among the columns.
    ///
    /// It vanishes to a higher order than `combination`, so only the last few pivots remain to be cleared. A bare
    /// monomial would meet them all.
    pub fn raised<K: Field>(&self, k: &K, frame: &Frame<K>, combination: &Vector<K::Elem>) -> Result<Vector<K::Elem>> {
        let (count, mut coefficients) = (self.count(), vec![k.zero(); self.count()]);
        let (value, rest) = frame.image[0].split_first().map_or((k.zero(), &[][..]), |(c, rest)| (c.clone(), rest));
        for (column, c) in combination.support(k).take_while(|&(column, _)| column < count) {
            coefficients[column] = k.sub(&coefficients[column], &k.mul(c, &value)?)?;
            if let Some(multiple) = self.multiples[column / self.factors] {
                coefficients[multiple * self.factors + column % self.factors] = c.clone();
            }
        }
        let mut series = combination.to_dense(k, combination.end().max(count)).split_off(count);
        series.reverse();
        let left = series.len().saturating_sub(1);
        poly::trim(k, &mut series);
        let mut product = multiply(k, &series, rest, left)?;
        product.resize(left, k.zero());
        coefficients.extend(product.into_iter().rev());
        Ok(Vector::from_dense(k, coefficients))
    }

    /// For each factor, the polynomial that multiplies it in a `relation`.
    pub fn polynomials<K: Field>(&self, k: &K, relation: &Vector<K::Elem>) -> Result<Vec<Terms<K>>> {
        let mut polynomials = vec![Vec::new(); self.factors];
        for (column, c) in relation.support(k) {
            let (Monomial { u, v }, factor) = self.at(column);
            polynomials[factor].push(Term { y: v, x: u, c: c.clone() });
        }
        polynomials.into_iter().map(|terms| collect_terms(k, terms)).try_vec()
    }
}
