//! The resultant of two polynomials in y over K[x], and their subresultant of degree 1.

mod batches;
mod bound;
mod cells;
mod euclid;
mod exact;
mod finite;
mod lanes;
mod orbits;
mod points;
mod roots;
mod shape;
#[cfg(test)]
mod tests;

use crate::control::Result;
use crate::field::Ring;
use crate::poly::Extensible;
use crate::series::Term;
pub(crate) use exact::primes_needed;
pub(crate) use roots::{Roots, discriminant_roots};
pub(crate) use shape::Shape;

/// F and G.
type Pair<'a, K> = [&'a [Term<<K as Ring>::Elem>]; 2];

/// The coefficients of y⁰, y¹, … in a nonzero constant times the subresultant that `shape` names, over x^`shape.low`.
/// Cost: `shape.len` runs of Euclid's algorithm; in characteristic 0, that for each prime of the result.
pub(crate) fn subresultant<K: Extensible>(
    k: &K,
    pair: [&[Term<K::Elem>]; 2],
    shape: &Shape,
) -> Result<Vec<Vec<K::Elem>>> {
    shape.check_limits()?;
    if K::ALWAYS_FINITE || k.is_finite() {
        finite::coefficients(k, pair, shape)
    } else {
        exact::coefficients(k, pair, shape)
    }
}

/// Res(F, G) without its power of x, up to a constant. F has a positive degree in y.
pub(crate) fn resultant<K: Extensible>(k: &K, f: &[Term<K::Elem>], g: &[Term<K::Elem>]) -> Result<Vec<K::Elem>> {
    if g.is_empty() {
        return Ok(Vec::new());
    }
    let mut found = subresultant(k, [f, g], &Shape::new([f, g], 0))?.swap_remove(0);
    found.drain(..found.iter().take_while(|c| k.is_zero(c)).count());
    Ok(found)
}
