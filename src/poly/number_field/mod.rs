//! Fields of characteristic 0. Each is first flattened to a tower over Q, with the same coordinates.

mod places;
mod reduction;
mod trager;

use super::tower::{Number, NumberField, flat_field, flatten, unflatten};
use super::{Poly, derivative, gcd, rational};
use crate::control::{Result, TryVec};
use crate::field::Field;
pub(super) use places::Place;
pub(crate) use reduction::{HIGH_DEGREE, Reduction, Residues, reductions, reductions_from, residue_fields};

/// Whether a monic `f` of degree 2 or more is irreducible.
pub(super) fn is_irreducible<K: Field>(k: &K, f: &[K::Elem]) -> Result<bool> {
    let (field, flat) = (flat_field(k)?, flatten(k, f)?);
    if field.degree() == 1 && rational::eisenstein::proves_irreducible(field.base(), &field.join(&flat, 1)?)? {
        return Ok(true);
    }
    if gcd(k, f, &derivative(k, f)?)?.len() > 1 {
        return Ok(false);
    }
    if field.degree() == 1 {
        return Ok(rational::factor(field.base(), &field.join(&flat, 1)?)?.len() == 1);
    }
    Ok(places::prove_irreducible(&field, &flat)? || trager::is_irreducible(&field, &flat)?)
}

/// The monic irreducible factors of a monic square-free `f` of degree 2 or more.
pub(super) fn factor<K: Field>(k: &K, f: &[K::Elem]) -> Result<Vec<Poly<K>>> {
    let (field, f) = (flat_field(k)?, flatten(k, f)?);
    let factors = if field.degree() == 1 {
        rational::factor(field.base(), &field.join(&f, 1)?)?.iter().map(|g| field.cut(g, 1)).collect()
    } else if places::prove_irreducible(&field, &f)? {
        vec![f]
    } else {
        trager::factor(&field, &f)?
    };
    factors.iter().map(|g| unflatten(k, g)).try_vec()
}
