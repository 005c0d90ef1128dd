//! Factors over the algebraic closure. Those of an irreducible polynomial are conjugate, so one stands for all.

use num_integer::Integer;

use super::exponents::{Basis, Line};
use super::fibre::SmoothFibres;
use super::finite::simple_fibre;
use super::modular::at_some_prime;
use super::modular::faithful_image;
use super::polygon::Polygon;
use super::schedule::Schedule;
use super::survey::factoring_cost;
use super::{Factor, constants, monic, traces, unchecked_factors};
use crate::control::{Error, Result, limits};
use crate::field::Ring;
use crate::plane::integral::{Integral, in_residue_field};
use crate::plane::{Terms, degrees, embedded, with_coefficients};
use crate::poly::{self, Extensible, Tower};
use crate::series::Term;

/// At most this many more fibres are searched for points of small degree.
const MOST_FIBRES: usize = 6;

/// An absolutely irreducible factor that is not defined over K.
pub(crate) struct Component<K: Extensible> {
    /// The minimal polynomial over K of a generator of the least field that holds it.
    pub modulus: Vec<K::Elem>,
    pub field: Tower<K::Prime>,
    /// The last has the coefficient 1.
    pub terms: Terms<Tower<K::Prime>>,
}

/// The number of components of the curve of the nonzero `f` over the algebraic closure, each counted once.
pub(crate) fn count_components<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<u64> {
    unchecked_factors(k, f)?.iter().map(|factor| conjugates(k, factor)).sum()
}

/// The number of components of one factor.
pub(crate) fn conjugates<K: Extensible>(k: &K, factor: &Factor<K::Elem>) -> Result<u64> {
    match Line::of(&Polygon::of(&factor.terms)) {
        Some(line) => Ok(line.length),
        None => Ok(component(k, factor, "")?.map_or(1, |found| found.modulus.len() as u64 - 1)),
    }
}

/// One component of `factor`, over a field whose generator has this name; none if it is absolutely irreducible.
pub(crate) fn component<K: Extensible>(k: &K, factor: &Factor<K::Elem>, name: &str) -> Result<Option<Component<K>>> {
    let bound = factor.bound();
    if bound == 1 {
        return Ok(None);
    }
    let polygon = Polygon::of(&factor.terms);
    if let Some(line) = Line::of(&polygon) {
        limits::check_residual_degree(line.length)?;
        let modulus = line.polynomial(k, &factor.terms)?;
        let field = k.adjoin(&modulus, name)?;
        let terms = line.restore(&field, &[field.neg(&field.generator()), field.one()])?;
        return Ok(Some(Component { modulus, field, terms }));
    }
    let basis = Basis::STANDARD.fattened(&polygon);
    let f = basis.rewrite(k, &factor.terms)?;
    let found = if K::ALWAYS_FINITE || k.is_finite() {
        over_finite_field(k, &f, bound, name)?
    } else if has_irreducible_image(k, &f)? {
        None
    } else {
        traces::component(k, &f, name)?
    };
    let Some(Component { modulus, field, terms }) = found else { return Ok(None) };
    Ok(Some(Component { terms: monic(&field, basis.restore(&field, &terms)?)?, modulus, field }))
}

/// Whether the first faithful image of `f` is absolutely irreducible. Then `f` is too.
fn has_irreducible_image<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<bool> {
    let integral = Integral::new(k, f)?;
    at_some_prime(k, &mut |residues| {
        in_residue_field!(residues, |k| {
            let Some(image) = faithful_image(k, residues, &integral)? else { return Ok(None) };
            let found = unchecked_factors(k, &image)?;
            Ok(Some(matches!(&found[..], [only] if only.multiplicity == 1 && conjugates(k, only)? == 1)))
        })
    })
}

/// The number of components of the irreducible `f` divides `bound`, and so does its degree in y.
fn over_finite_field<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    mut bound: u64,
    name: &str,
) -> Result<Option<Component<K>>> {
    let degree = degrees(f).1 as usize;
    let is_small = k.word_characteristic().is_some_and(|p| p <= degree as u64);
    // Points of coprime degrees settle it, and are sought for as long as that costs less than the constants would.
    let worth = 3 * degree * Schedule::new(f, degree).precision / factoring_cost(k, degree);
    let mut fibres = SmoothFibres::new(k, f);
    for _ in 0..if is_small { MOST_FIBRES } else { worth.min(MOST_FIBRES) } {
        let Some(pattern) = fibres.find()? else { break };
        bound = bound.gcd(&pattern.points());
        if bound == 1 {
            return Ok(None);
        }
    }
    // In a small characteristic the constants may need far more digits, since p-th powers look constant too.
    let Some(fibre) = (if is_small { None } else { simple_fibre(k, f)? }) else {
        return over_extension(k, f, bound as usize, name);
    };
    let Some(constants::Orbit { modulus, pair: [g, _] }) = constants::orbits(k, f, &fibre)?.pop() else {
        return Ok(None);
    };
    let field = k.adjoin(&modulus, name)?;
    let terms = with_coefficients(&field, &g, &|c| k.at_root(&field, c))?;
    Ok(Some(Component { modulus, field, terms }))
}

/// The components are the factors over an extension whose `degree` is a multiple of their number.
fn over_extension<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    degree: usize,
    name: &str,
) -> Result<Option<Component<K>>> {
    let modulus: Vec<_> = poly::finite_extension(k, degree)?.modulus().iter().map(|c| k.element(c)).collect();
    let field = k.adjoin(&modulus, name)?;
    let mut found = unchecked_factors(&field, &embedded(k, f)?)?;
    match found.len() {
        1 => Ok(None),
        count if count == degree => Ok(Some(Component { terms: found.swap_remove(0).terms, modulus, field })),
        count if count < degree => over_extension(k, f, count, name),
        _ => Err(Error::internal("a curve has more components than its points allow")),
    }
}
