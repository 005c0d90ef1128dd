//! Factorisation over finite fields, towers included.

mod distinct_degree;
mod equal_degree;
mod frobenius;
mod pattern;

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::division::Modulus;
use super::{Extensible, Poly, Tower, gcd, sub};
use crate::control::{Error, Result, TryVec};
use crate::field::{Field, SmallField};
pub(super) use distinct_degree::DistinctDegrees;
pub(super) use equal_degree::split;
pub(crate) use pattern::distinct_degrees;

/// Most reducible polynomials have a small factor. From this degree on, one is sought before the baby steps.
const SCREENED_DEGREE: usize = 256;
const SMALL_FACTOR: usize = 4;

/// Whether a monic `f` of degree 2 or more is irreducible. It stops at the first factor. A reducible
/// polynomial has one of at most half its degree whether or not it is square-free.
pub(super) fn is_irreducible<K: Field>(k: &K, f: &[K::Elem]) -> Result<bool> {
    if K::TABULATED
        && let Some(small) = SmallField::serving(k, factoring_steps(k, f))?
    {
        return is_irreducible(&small, &small.import_all(k, f)?);
    }
    if let [c, b, _] = f
        && !k.is_wild(2)
    {
        // Euler's criterion: the discriminant must not be a square.
        let discriminant = k.sub(&k.mul(b, b)?, &k.mul(&k.small(4), c)?)?;
        return Ok(k.equal(&k.pow_big(&discriminant, &(order(k)? >> 1))?, &k.small(-1)));
    }
    if f.len() > SCREENED_DEGREE && DistinctDegrees::new(k, f, SMALL_FACTOR)?.next_interval()?.is_some() {
        return Ok(false);
    }
    Ok(DistinctDegrees::new(k, f, f.len())?.next_interval()?.is_none())
}

/// The monic irreducible factors of a monic square-free `f`.
pub(super) fn factor<K: Field>(k: &K, f: &[K::Elem]) -> Result<Vec<Poly<K>>> {
    if K::TABULATED
        && let Some(small) = SmallField::serving(k, factoring_steps(k, f))?
    {
        return factor(&small, &small.import_all(k, f)?)?.iter().map(|factor| small.export_all(k, factor)).try_vec();
    }
    let mut factors = Vec::new();
    for (degree, product) in DistinctDegrees::new(k, f, f.len())?.collect()? {
        factors.extend(split(k, product, degree, usize::MAX)?);
    }
    Ok(factors)
}

/// Roughly, the operations in K that a factorisation of `f` takes.
fn factoring_steps<K: Field>(k: &K, f: &[K::Elem]) -> usize {
    f.len().saturating_mul(f.len()).saturating_mul(f.len() + 4 * k.prime_degree())
}

/// One root of a monic `f` of positive degree, if it has any.
pub(super) fn root<K: Field>(k: &K, f: &[K::Elem]) -> Result<Option<K::Elem>> {
    let z = [k.zero(), k.one()];
    let linear = gcd(k, f, &sub(k, &Modulus::new(f.to_vec()).pow(k, &z, &order(k)?)?, &z)?)?;
    Ok(if linear.len() == 1 { None } else { split(k, linear, 1, 1)?.first().map(|factor| k.neg(&factor[0])) })
}

pub(super) fn order<K: Field>(k: &K) -> Result<BigUint> {
    k.order().ok_or_else(|| Error::internal("the field is not finite"))
}

/// The least degree of an extension with more than `count` elements.
pub(crate) fn degree_for_elements<K: Field>(k: &K, count: u64) -> usize {
    k.order().and_then(|order| u64::try_from(order).ok()).map_or(1, |order| count.ilog(order) as usize + 1)
}

/// An extension of this `degree`, 2 or more, the same in every run. Its modulus has few terms if it can.
pub(crate) fn extension<K: Extensible>(k: &K, degree: usize) -> Result<Tower<K::Prime>> {
    let (rng, mut modulus, mut tries) = (&mut SmallRng::seed_from_u64(0), vec![k.zero(); degree], 0);
    modulus.push(k.one());
    while !is_irreducible(k, &modulus)? {
        k.budget().checkpoint()?;
        tries += 1;
        for c in &mut modulus[..degree.min(2 + tries / 4)] {
            *c = random_element(k, rng)?;
        }
    }
    k.adjoin(&modulus, "")
}

/// A nearly uniform element.
pub(crate) fn random_element<K: Field>(k: &K, rng: &mut SmallRng) -> Result<K::Elem> {
    let digits = k.characteristic().bits().div_ceil(32) + 1;
    let mut coordinate = || BigRational::from(BigInt::new(Sign::Plus, (0..digits).map(|_| rng.r#gen()).collect()));
    k.unflatten(&(0..k.prime_degree()).map(|_| coordinate()).collect::<Vec<_>>())
}

/// The element whose coordinates are the digits of `code` in base p.
pub(crate) fn element_of_code<K: Field>(k: &K, code: u64) -> Result<K::Elem> {
    let p = k.word_characteristic().unwrap_or(u64::MAX);
    let quotients = std::iter::successors(Some(code), |rest| Some(rest / p).filter(|&rest| rest > 0));
    k.unflatten(&Vec::from_iter(quotients.map(|rest| BigRational::from_integer((rest % p).into()))))
}
