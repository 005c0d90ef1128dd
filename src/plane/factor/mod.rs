//! The irreducible factors of a polynomial in x and y. `docs/methods/factorisation.md` has the proofs.
//!
//! A list of divisors is worked off. Each is either proved irreducible or broken into smaller ones, by the first
//! method that applies: those that cost what its terms cost, and then those that lift the factors of one fibre.

mod absolute;
mod constants;
mod digits;
mod exponents;
mod fibre;
mod finite;
mod group;
mod kernel;
mod lattice;
mod lifting;
mod modular;
mod polygon;
mod recombination;
mod repeated;
mod schedule;
mod sparse;
mod survey;
#[cfg(test)]
mod tests;
mod traces;

use std::cmp::Reverse;

use num_integer::Integer;

use super::{Terms, degrees, power, product_of, scaled};
use crate::control::{Error, Result, TryVec, limits, sort_by_key};
use crate::field::Field;
use crate::plane;
use crate::poly::{Extensible, Factoring};
use crate::series::Term;
pub(crate) use absolute::{Component, component, conjugates, count_components};
use exponents::{Basis, Line};
pub(crate) use finite::is_separable;
use polygon::Polygon;

/// An irreducible factor, up to a constant.
pub(crate) struct Factor<E> {
    pub terms: Vec<Term<E>>,
    pub multiplicity: u64,
    bound: u64,
}

impl<E> Factor<E> {
    /// A multiple of the number of its components over the algebraic closure, which costs nothing.
    pub fn bound(&self) -> u64 {
        if self.bound == 1 { 1 } else { self.bound.gcd(&Polygon::of(&self.terms).divisibility()) }
    }
}

/// What is known of a divisor.
#[derive(Clone, Copy)]
enum Standing {
    Open,
    /// It is irreducible, and the number of its components over the algebraic closure divides `bound`.
    Irreducible {
        bound: u64,
    },
}

/// A divisor, up to a constant factor.
struct Part<E> {
    terms: Vec<Term<E>>,
    multiplicity: u64,
    standing: Standing,
}

/// Divisors whose product, with their multiplicities, is a constant times the polynomial at hand.
type Parts<K> = Vec<Part<<K as crate::field::Ring>::Elem>>;

impl<E> Part<E> {
    fn open(terms: Vec<Term<E>>) -> Self {
        Part { terms, multiplicity: 1, standing: Standing::Open }
    }

    fn irreducible(terms: Vec<Term<E>>, bound: u64) -> Self {
        Part { terms, multiplicity: 1, standing: Standing::Irreducible { bound } }
    }
}

/// The irreducible factors of the nonzero `f`, by rising total degree. Their product has been checked to be a
/// constant times `f`.
pub(crate) fn factors<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<Vec<Factor<K::Elem>>> {
    let found = unchecked_factors(k, f)?;
    let powers = found.iter().map(|factor| power(k, &factor.terms, factor.multiplicity)).try_vec()?;
    if !are_associates(k, &product_of(k, powers)?, f)? {
        return Err(Error::internal("the factors do not multiply to the polynomial"));
    }
    Ok(found)
}

/// The nonconstant `f` as a factor, if it is irreducible. This stops at the first divisor.
pub(crate) fn sole_factor<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<Option<Factor<K::Elem>>> {
    if let Some(line) = Line::of(&Polygon::of(f))
        && f.len() == 2
        && !is_irreducible_binomial(k, f, &line)?
    {
        return Ok(None);
    }
    match <[_; 1]>::try_from(split(k, f)?) {
        Ok([Part { terms, multiplicity: 1, standing: Standing::Irreducible { bound } }]) => {
            Ok(Some(Factor { terms, multiplicity: 1, bound }))
        }
        _ => Ok(None),
    }
}

/// [`factors`] without the last product. Each step is exact by itself, so that is only a second check.
fn unchecked_factors<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<Vec<Factor<K::Elem>>> {
    let (mut pending, mut found) = (vec![Part::open(plane::moved(k, f, &|x, y| (x, y))?)], Vec::new());
    while let Some(Part { terms, multiplicity, standing }) = pending.pop() {
        k.budget().checkpoint()?;
        match standing {
            Standing::Irreducible { bound } => record(k, &mut found, Factor { terms, multiplicity, bound })?,
            Standing::Open => {
                let _charge = k.budget().hold(2 * size_of_val(&terms[..]) as u128)?;
                let parts = split(k, &terms)?.into_iter();
                pending.extend(parts.map(|part| Part { multiplicity: part.multiplicity * multiplicity, ..part }));
            }
        }
    }
    sort_by_key(&mut found, |factor| (plane::total_degree(&factor.terms), degrees(&factor.terms).1));
    Ok(found)
}

/// Adds a factor to the list, or its multiplicity to that of the same factor.
fn record<K: Field>(k: &K, found: &mut Vec<Factor<K::Elem>>, factor: Factor<K::Elem>) -> Result<()> {
    for known in found.iter_mut() {
        if are_associates(k, &known.terms, &factor.terms)? {
            known.multiplicity += factor.multiplicity;
            return Ok(());
        }
    }
    found.push(factor);
    Ok(())
}

/// One step: `f` as irreducible, or in smaller parts. A constant has none.
fn split<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<Parts<K>> {
    if f.len() == 1 || f[0].y > 0 || f.iter().all(|term| term.x > 0) {
        return split_off_monomial(k, f);
    }
    let polygon = Polygon::of(f);
    if let Some(line) = Line::of(&polygon) {
        return along_line(k, f, &line);
    }
    if polygon.is_indecomposable() {
        return Ok(vec![Part::irreducible(f.to_vec(), 1)]);
    }
    if let Some(parts) = lattice::split(k, f, &polygon)? {
        return Ok(parts);
    }
    if polygon.is_sparse(f.len()) {
        if let Some(pair) = sparse::divisors(k, f)? {
            return Ok(pair.map(Part::open).into());
        }
        if sparse::has_wide_gap(k, f, &polygon)? || sparse::has_one_branch(k, f, &polygon)? {
            return Ok(vec![Part::irreducible(f.to_vec(), 1)]);
        }
    }
    let basis = Basis::STANDARD.fattened(&polygon);
    if basis == Basis::STANDARD {
        return by_fibres(k, f);
    }
    let mut parts = by_fibres(k, &basis.rewrite(k, f)?)?;
    for part in &mut parts {
        part.terms = basis.restore(k, &part.terms)?;
    }
    Ok(parts)
}

fn split_off_monomial<K: Field>(k: &K, f: &[Term<K::Elem>]) -> Result<Parts<K>> {
    let ((of_x, of_y), rest) = plane::without_monomial(k, f)?;
    let mut parts = Vec::from_iter((rest.len() > 1).then(|| Part::open(rest)));
    for (exponent, x, y) in [(of_x, 1, 0), (of_y, 0, 1)] {
        let variable = Part::irreducible(vec![Term { y, x, c: k.one() }], 1);
        parts.extend((exponent > 0).then_some(Part { multiplicity: exponent as u64, ..variable }));
    }
    Ok(parts)
}

/// The factors of a polynomial in one monomial.
fn along_line<K: Extensible>(k: &K, f: &[Term<K::Elem>], line: &Line) -> Result<Parts<K>> {
    if let Some(root) = lattice::frobenius_root(k, f)? {
        return Ok(vec![root]);
    }
    if is_irreducible_binomial(k, f, line)? {
        return Ok(vec![Part::irreducible(f.to_vec(), line.length)]);
    }
    limits::check_factored_degrees(line.length, line.length)?;
    let mut found = k.factor(&line.polynomial(k, f)?)?;
    sort_by_key(&mut found, |(factor, _)| Reverse(factor.len()));
    let part = |(factor, multiplicity): (Vec<K::Elem>, u64)| {
        Ok(Part { multiplicity, ..Part::irreducible(line.restore(k, &factor)?, factor.len() as u64 - 1) })
    };
    found.into_iter().map(part).try_vec()
}

/// Capelli's criterion, which does not write the polynomial out.
fn is_irreducible_binomial<K: Field>(k: &K, f: &[Term<K::Elem>], line: &Line) -> Result<bool> {
    let [first, last] = f else { return Ok(false) };
    k.is_binomial_irreducible(line.length, &k.neg(&k.div(&first.c, &last.c)?))
}

/// The general case, for an `f` whose degree in y is positive and no greater than that in x.
fn by_fibres<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<Parts<K>> {
    let (width, degree) = degrees(f);
    limits::check_factored_degrees(degree as u64, width as u64)?;
    if let Some(parts) = split_by(k, f, plane::content(k, f)?)? {
        return Ok(parts);
    }
    if degree == 1 {
        return Ok(vec![Part::irreducible(f.to_vec(), 1)]);
    }
    k.budget().stage("factors", 0, 0);
    if K::ALWAYS_FINITE || k.is_finite() { finite::split(k, f) } else { modular::split(k, f) }
}

/// A known `divisor` of `f` and its cofactor, unless one of them is constant.
fn split_by<K: Field>(k: &K, f: &[Term<K::Elem>], divisor: Terms<K>) -> Result<Option<Parts<K>>> {
    if degrees(&divisor) == (0, 0) || degrees(&divisor) == degrees(f) {
        return Ok(None);
    }
    Ok(Some(vec![Part::open(plane::divided(k, f, &divisor)?), Part::open(divisor)]))
}

/// `f` over the coefficient of its last term.
pub(crate) fn monic<K: Field>(k: &K, f: Terms<K>) -> Result<Terms<K>> {
    match f.last() {
        Some(last) if !k.is_one(&last.c) => scaled(k, &f, &k.inv(&last.c)?),
        _ => Ok(f),
    }
}

/// Whether each is a constant times the other.
fn are_associates<K: Field>(k: &K, f: &[Term<K::Elem>], g: &[Term<K::Elem>]) -> Result<bool> {
    if f.len() != g.len() || f.iter().zip(g).any(|(s, t)| s.place() != t.place()) {
        return Ok(false);
    }
    let is_same_scale = k.equal(&f[0].c, &g[0].c);
    for (at, (s, t)) in f.iter().zip(g).enumerate() {
        k.budget().tick(at)?;
        let agree =
            if is_same_scale { k.equal(&s.c, &t.c) } else { k.equal(&k.mul(&s.c, &g[0].c)?, &k.mul(&t.c, &f[0].c)?) };
        if !agree {
            return Ok(false);
        }
    }
    Ok(true)
}
