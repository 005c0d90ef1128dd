//! The valuation ring of a place, modulo a power of its abscissa.
//!
//! A polynomial is reduced modulo the factor of the branch, and is then written in the monomials of its keys. The value
//! of such a sum is the least value of a term. So the coefficients of these monomials are *coordinates*, in which every
//! condition on a valuation is a list of congruences in x. No residue field is needed, and no ramification is special.

use super::branch::Branch;
use super::{Polynomial, modulo};
use crate::control::{Result, TryVec};
use crate::curve::basis::in_x;
use crate::field::Field;
use crate::local::Abscissa;
use crate::series::{Divisor, Series, Term, Value, Window, rows};

/// An element is a polynomial in the chart, in y less the origin of the branch, and of less degree than the factor.
pub(super) struct Completion<'a, K: Field> {
    k: &'a K,
    digits: i64,
    /// For an abscissa of degree 2 or more: its polynomial, and the power of it that is zero here.
    moduli: Option<(Series<K>, Series<K>)>,
    /// The terms that are kept otherwise.
    window: Window,
    origin: Series<K>,
    factor: Divisor<K>,
    /// The keys after the first.
    keys: Vec<Divisor<K>>,
    /// The value of the monomial of each degree.
    values: Vec<Value>,
}

impl<'a, K: Field> Completion<'a, K> {
    /// `branch` has so many `digits` at least.
    pub fn new(
        k: &'a K,
        abscissa: &Abscissa<K::Elem>,
        branch: &Branch<Polynomial<K::Elem>>,
        digits: i64,
    ) -> Result<Self> {
        let moduli = match abscissa.finite().filter(|modulus| modulus.len() > 2) {
            Some(modulus) => {
                let prime = in_x::from_dense(k, modulus.to_vec())?;
                let power = prime.power(k, digits as u64, &Window::ALL)?;
                Some((prime, power))
            }
            None => None,
        };
        let window = if moduli.is_some() { Window::ALL } else { modulo(digits) };
        let series = |terms: &[Term<K::Elem>]| Series::from_terms(k, terms, &window);
        let (origin, factor) = (series(&branch.origin)?, Divisor::new(k, &series(&branch.factor)?)?);
        let keys = branch.keys.iter().skip(1).map(|key| Divisor::new(k, &series(&key.polynomial)?));
        let keys = keys.try_vec()?;
        let mut values = k.budget().vector(factor.degree() as usize)?;
        for degree in 0..factor.degree() {
            k.budget().tick(degree as usize)?;
            let powers = exponents(branch, degree).map(|(level, count)| branch.keys[level].value * count.into());
            values.push(powers.fold(Value::ZERO, |sum, value| sum + value));
        }
        Ok(Completion { k, digits, moduli, window, origin, factor, keys, values })
    }

    /// The value of the monomial of each coordinate.
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// Whether a term with this `power` of the first coordinate can be nonzero modulo fewer `digits`.
    pub fn matters(&self, power: i64, digits: i64) -> bool {
        digits > 0 && (power < digits || self.moduli.is_some())
    }

    /// `a`, with each coefficient reduced modulo the power of the abscissa.
    pub fn cut(&self, a: Series<K>) -> Result<Series<K>> {
        match &self.moduli {
            Some((_, power)) => Ok(in_x::div_rem(self.k, a, power)?.1),
            None => a.cut(self.k, &self.window),
        }
    }

    /// The element for one row of a polynomial, without its power of y.
    pub fn coefficient(&self, row: &[Term<K::Elem>]) -> Result<Series<K>> {
        let power = row.first().map_or(0, |term| term.y);
        self.cut(Series::from_terms(self.k, row, &self.window)?.shifted(0, -power))
    }

    /// `a` times the second coordinate of the chart.
    pub fn times_y(&self, a: Series<K>) -> Result<Series<K>> {
        let k = self.k;
        k.budget().checkpoint()?;
        let mut product = a.times(k, &self.origin, &self.window)?.plus(k, a.shifted(0, 1))?;
        if product.degree() == self.factor.degree() {
            product = self.factor.remainder(k, &product, &self.window)?;
        }
        self.cut(product)
    }

    /// The element for a polynomial in the chart, by Horner's rule.
    pub fn element(&self, terms: &[Term<K::Elem>]) -> Result<Series<K>> {
        let (mut sum, mut below) = (Series::zero(self.k), Vec::from_iter(rows(terms)));
        for power in (0..=terms.last().map_or(0, |term| term.y)).rev() {
            sum = self.times_y(sum)?;
            if let Some(row) = below.pop_if(|row| row[0].y == power) {
                sum = sum.plus(self.k, self.coefficient(row)?)?;
            }
        }
        Ok(sum)
    }

    /// The coordinates of an element: row i is the coefficient of the monomial of degree i.
    pub fn coordinates(&self, a: &Series<K>) -> Result<Series<K>> {
        self.in_keys(a.copy(self.k)?, &self.keys)
    }

    fn in_keys(&self, mut a: Series<K>, keys: &[Divisor<K>]) -> Result<Series<K>> {
        let (k, Some((key, lower))) = (self.k, keys.split_last()) else { return Ok(a) };
        let mut digits = Vec::new();
        while a.degree() >= key.degree() {
            k.budget().checkpoint()?;
            let (quotient, remainder) = key.div_rem(k, &a, &self.window)?;
            digits.push(self.in_keys(self.cut(remainder)?, lower)?.shifted(0, digits.len() as i64 * key.degree()));
            a = self.cut(quotient)?;
        }
        digits.push(self.in_keys(a, lower)?.shifted(0, digits.len() as i64 * key.degree()));
        Series::sum(k, digits)
    }

    /// The value of an element, if it is less than the number of digits. What is not known has that value at least.
    pub fn value(&self, a: &Series<K>) -> Result<Option<Value>> {
        let (k, coordinates) = (self.k, self.coordinates(a)?);
        let mut least = Value::from(i128::from(self.digits));
        for row in rows(coordinates.numerators()) {
            let (monomial, mut order) = (self.values[row[0].y as usize], row[0].x);
            if let Some((prime, _)) = &self.moduli {
                let mut rest = coordinates.row(k, row[0].y)?;
                order = 0;
                while monomial + i128::from(order) < least {
                    k.budget().checkpoint()?;
                    let (quotient, remainder) = in_x::div_rem(k, rest, prime)?;
                    if !remainder.is_zero() {
                        break;
                    }
                    (rest, order) = (quotient, order + 1);
                }
            }
            least = least.min(monomial + i128::from(order));
        }
        Ok((least < i128::from(self.digits).into()).then_some(least))
    }
}

/// The level and the positive exponent of each key in the monomial of this `degree`.
pub(super) fn exponents<E>(branch: &Branch<Polynomial<E>>, mut degree: i64) -> impl Iterator<Item = (usize, i64)> {
    let powers = branch.keys.iter().enumerate().rev().map(move |(level, key)| {
        let of_key = key.polynomial.last().map_or(1, |term| term.y);
        let count = degree / of_key;
        degree %= of_key;
        (level, count)
    });
    powers.filter(|&(_, count)| count > 0)
}
