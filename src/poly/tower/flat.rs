//! Any field of characteristic 0 as a tower over Q, with the same coordinates.

use num_rational::BigRational;

use super::Tower;
use crate::control::{Result, TryVec};
use crate::field::{Field, Rationals};
use crate::poly::Poly;
use crate::poly::arithmetic::build;

/// A tower over Q: a number field, or a product of them.
pub(in crate::poly) type NumberField = Tower<Rationals>;
/// An element of one.
pub(in crate::poly) type Number = Vec<BigRational>;

pub(in crate::poly) fn flat_field<K: Field>(k: &K) -> Result<NumberField> {
    let start = Tower::new(Rationals::new(k.context().clone()));
    k.flat_moduli()?.into_iter().try_fold(start, |tower, modulus| tower.stack(modulus, String::new()))
}

pub(in crate::poly) fn flatten<K: Field>(k: &K, f: &[K::Elem]) -> Result<Vec<Number>> {
    f.iter().enumerate().map(|(at, c)| k.budget().tick(at).and_then(|()| k.flatten(c))).try_vec()
}

pub(in crate::poly) fn unflatten<K: Field>(k: &K, f: &[Number]) -> Result<Poly<K>> {
    build(k, f.len(), |at| k.unflatten(&f[at]))
}
