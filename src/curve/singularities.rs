//! The choice of a way to the singular points.

use super::modular::{Effort, Reductions};
use super::points::Detail;
use super::sparse::Abscissae;
use super::{Singularities, polars, repeated_factor};
use crate::control::Result;
use crate::plane::degrees;
use crate::poly::Extensible;
use crate::series::Term;

/// In characteristic 0, up to this many candidate places are examined without asking a prime first.
const FEW_PLACES: usize = 4;
/// What short abscissae are worth, where the other way to the points is the exact resultant.
const EFFORT: Effort = Effort::OneIn(8);

/// Those of `f`, which has no factor in x alone. A repeated factor is an error.
pub(super) fn of<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<Singularities<K::Elem>> {
    if degrees(f).1 <= 1 {
        return Ok(Singularities::listed(Vec::new()));
    }
    k.budget().stage("singular points", 0, 0);
    if K::ALWAYS_FINITE || k.is_finite() {
        return over_finite_field(k, f, Detail::Points)?.ok_or_else(repeated_factor);
    }
    if let Some(abscissae) = Abscissae::of(k, f)? {
        return over(k, f, &abscissae, Detail::Points);
    }
    Reductions::with(k, f, &mut |reductions| match reductions.short_abscissae(EFFORT)? {
        Some(found) => Ok(found),
        None => polars::singularities(k, f)?.ok_or_else(repeated_factor),
    })
}

/// The same over a finite field; none if `f` has a repeated factor.
pub(super) fn over_finite_field<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    detail: Detail,
) -> Result<Option<Singularities<K::Elem>>> {
    match Abscissae::of(k, f)? {
        Some(abscissae) => abscissae.singularities(k, f, detail),
        None => polars::singularities(k, f),
    }
}

/// Those of `f`, where elimination has found the `abscissae`.
pub(super) fn over<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    abscissae: &Abscissae<K::Elem>,
    detail: Detail,
) -> Result<Singularities<K::Elem>> {
    let directly = || abscissae.singularities(k, f, detail)?.ok_or_else(repeated_factor);
    if K::ALWAYS_FINITE || k.is_finite() || abscissae.0.len() <= FEW_PLACES + 1 {
        return directly();
    }
    // Often one prime shows that no singular point lies over them, and saves a factorisation over K.
    Reductions::with(k, f, &mut |reductions| reductions.short_abscissae(Effort::OnePrime)?.map_or_else(directly, Ok))
}
