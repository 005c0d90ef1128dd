//! An integral basis and its index, in the variables of the question.

use super::site::Locus;
use super::whole_curve::Whole;
use super::{Answer, Terms};
use crate::control::{Error, Result};
use crate::curve::basis::{self, Basis, Quotient};
use crate::poly::Extensible;
use crate::value::{Part, part};

part! {
    "basis_element" as fraction;
    /// An element of an integral basis.
    pub struct BasisElement<P> {
        /// A polynomial in x and y.
        pub numerator: P,
        /// A monic polynomial in x.
        pub denominator: P,
    }
}

part! {
    "index_factor" as record;
    /// One factor of the index of an integral basis.
    pub struct IndexFactor<P> {
        /// A monic irreducible polynomial in x, or `infinity`.
        pub place: P,
        /// Its exponent.
        pub exponent: i64,
    }
}

/// A basis as a curve keeps it.
struct Written {
    elements: Vec<BasisElement<Terms>>,
    index: Vec<IndexFactor<Terms>>,
}

/// Fills in `integral_basis` and `index`: over K[x], or at the place of `at`.
pub(super) fn fill<K: Extensible>(answer: &mut Answer, whole: &Whole<K>) -> Result<()> {
    let Whole { curve, options, query, site, .. } = whole;
    if !options.integral_basis {
        return Ok(());
    }
    let k = curve.k;
    let place = match site.map(|site| site.locus(k)) {
        None => None,
        Some(Locus::Fibre(abscissa)) => Some(abscissa),
        Some(Locus::Point(_)) => return Err(Error::invalid("an integral basis is asked at a place, not at a point")),
    };
    let key = Vec::from_iter(place.iter().map(|place| place.finite().unwrap_or_default()));
    let bytes = |basis: &Written| basis.elements.heap_bytes() + basis.index.heap_bytes();
    let written = curve.remember("basis", &key, &bytes, &mut || match &place {
        None => write(k, basis::whole(curve)?, query.names),
        Some(place) => write(k, basis::at_place(k, curve.terms, place)?, query.names),
    })?;
    (answer.integral_basis, answer.index) = (Some(written.elements.clone()), Some(written.index.clone()));
    Ok(())
}

fn write<K: Extensible>(k: &K, basis: Basis<K>, names: [&str; 2]) -> Result<Written> {
    let (mut elements, mut index) = (k.budget().vector(basis.elements.len())?, Vec::new());
    for Quotient { numerator, denominator } in basis.elements {
        let denominator = denominator.to_terms(k)?;
        let denominator = Terms::univariate(k, denominator.iter().map(|term| (term.x as u64, &term.c)), names[0])?;
        elements.push(BasisElement { numerator: Terms::bivariate(k, &numerator, names)?, denominator });
    }
    for (place, exponent) in basis.index {
        let place = place.finite().map_or(Ok(Terms::infinity()), |place| Terms::dense(k, place, names[0]))?;
        index.push(IndexFactor { place, exponent: exponent as i64 });
    }
    sort(&mut index);
    Ok(Written { elements, index })
}

/// By degree, and then term by term, so that the order depends on the places alone.
fn sort(factors: &mut [IndexFactor<Terms>]) {
    let term = |place: &Terms, at: usize| (place.exponents(at).to_vec(), place.coefficient(at));
    factors.sort_by_cached_key(|IndexFactor { place, .. }| Vec::from_iter((0..place.len()).map(|at| term(place, at))));
}
