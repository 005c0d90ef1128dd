//! Which p-adic factors make up the true ones: van Hoeij's knapsack, on the coefficients of logarithmic
//! derivatives, fed gradually (Hart, van Hoeij and Novocin, "Practical polynomial factoring in polynomial time").
//!
//! For a true factor g = Π gᵢ, the polynomial f·g′/g = Σ f·gᵢ′/gᵢ has small integer coefficients. So the
//! 0/1 vector of g is short in a lattice, and the lattice only ever loses what no such vector needs.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::hensel::Lifting;
use super::lattice::Lattice;
use crate::control::{Result, TryVec, sort_by_key};
use crate::field::{Field, Integers, Rationals, Ring};
use crate::poly::arithmetic::{build, reversed};
use crate::poly::division::div_rem_monic;
use crate::poly::{derivative, mul};

/// A coefficient is used only where the precision, and some row's value, exceed its bound by this many bits.
const USEFUL_BITS: u64 = 12;
/// The first precision exceeds the least bound by this many bits, and so many more for each local factor.
const FIRST_BITS: u64 = 40;
const BITS_PER_FACTOR: u64 = 2;

/// The monic irreducible factors of a primitive square-free `f`, with f(0) ≠ 0.
pub(super) fn factor(q: &Rationals, f: &[BigInt], mut lifting: Lifting) -> Result<Vec<Vec<BigRational>>> {
    let (z, count) = (q.numerators(), lifting.factors().len());
    // The leading coefficient of f·g′/g says only the degree of g.
    let mut bounds = (0..f.len() - 2).map(|at| Ok((bound(z, f, at)?, at))).try_vec()?;
    bounds.sort_unstable();
    let mut lattice = Lattice::new(z, count)?;
    let mut bits = bounds[0].0 + FIRST_BITS + BITS_PER_FACTOR * count as u64;
    // At a high enough precision every row that is no sum of true factors is long, so this ends.
    loop {
        lifting.raise(f, bits)?;
        let (ring, modulus) = (lifting.ring()?, lifting.modulus()?);
        let attempt = |lattice: &Lattice| match lattice.partition()? {
            Some(classes) => true_factors(q, f, &lifting, classes),
            None => Ok(None),
        };
        if let Some(factors) = attempt(&lattice)? {
            return Ok(factors);
        }
        let _charge = z.budget().hold((count * f.len()) as u128 * (u128::from(bits) / 8 + 48))?;
        let derivatives = logarithmic_derivatives(&ring, f, lifting.factors())?;
        for &(bound, at) in bounds.iter().take_while(|(bound, _)| bound + USEFUL_BITS < modulus.bits()) {
            let values: Vec<_> = derivatives.iter().map(|d| d.get(at).cloned().unwrap_or_default()).collect();
            if lattice.is_small_on_every_row(&values, &modulus, bound + USEFUL_BITS)? {
                continue;
            }
            let mut column = lattice.open_column(values, &modulus, bound)?;
            let mut rank = lattice.rank();
            while lattice.feed(&mut column)? {
                if lattice.rank() < rank
                    && let Some(factors) = attempt(&lattice)?
                {
                    return Ok(factors);
                }
                rank = lattice.rank();
            }
        }
        bits *= 2;
    }
}

/// f·g′/g for each local factor g.
fn logarithmic_derivatives(ring: &Integers, f: &[BigInt], factors: &[Vec<BigInt>]) -> Result<Vec<Vec<BigInt>>> {
    let f = build(ring, f.len(), |at| ring.integer(&f[at]))?;
    factors.iter().map(|g| mul(ring, &div_rem_monic(ring, &f, g)?.0, &derivative(ring, g)?)).try_vec()
}

/// A number of bits that holds coefficient `at` of f·g′/g, for every divisor g of f.
///
/// That coefficient sums, over the roots α of g, the value Σ_{i > at} fᵢ α^(i−at−1) = −Σ_{i ≤ at} fᵢ α^(i−at−1).
/// For any radius ρ, the first form bounds it where |α| ≤ ρ and the second where |α| ≥ ρ.
fn bound(z: &Integers, f: &[BigInt], at: usize) -> Result<u64> {
    /// Logarithms are counted in these fractions of a bit.
    const UNIT: i64 = 64;
    let largest = |range: std::ops::Range<usize>, log_radius: i64| {
        let term = |i: usize| UNIT * f[i].bits() as i64 + log_radius * (i as i64 - at as i64 - 1);
        range.filter(|&i| !f[i].is_zero()).map(term).max().unwrap_or(0)
    };
    let reach = UNIT * f.iter().map(BigInt::bits).max().unwrap_or(0) as i64;
    let (mut low, mut high, mut best) = (-reach, reach, i64::MAX);
    while low <= high {
        z.budget().checkpoint()?;
        let log_radius = (low + high) >> 1;
        let (inside, outside) = (largest(at + 1..f.len(), log_radius), largest(0..at + 1, log_radius));
        best = best.min(inside.max(outside));
        if inside < outside { low = log_radius + 1 } else { high = log_radius - 1 }
    }
    // There are fewer than `f.len()` roots, and as few terms for each.
    Ok((best.max(0) as u64).div_ceil(UNIT as u64) + u64::from((f.len() as u64).pow(2).ilog2()) + 1)
}

/// The factors, if every class gives a true one. They are then irreducible, since each irreducible factor is
/// a union of classes. The largest is found by division, so the precision need not hold it.
fn true_factors(
    q: &Rationals,
    f: &[BigInt],
    lifting: &Lifting,
    mut classes: Vec<Vec<usize>>,
) -> Result<Option<Vec<Vec<BigRational>>>> {
    let (z, ring, modulus, local) = (q.numerators(), lifting.ring()?, lifting.modulus()?, lifting.factors());
    let (lead, half) = (ring.integer(&f[f.len() - 1])?, &modulus >> 1);
    sort_by_key(&mut classes, |class| class.iter().map(|&i| local[i].len() - 1).sum::<usize>());
    classes.pop();
    let (mut rest, mut factors) = (f.to_vec(), Vec::new());
    for class in &classes {
        // The leading coefficient of f times a monic true factor is integral. A divisor found so agrees
        // with its class modulo p, where f is square-free, so it is the product of that class.
        let scaled = class.iter().try_fold(vec![lead.clone()], |product, &i| mul(&ring, &product, &local[i]))?;
        let scaled: Vec<_> = scaled.into_iter().map(|c| if c > half { c - &modulus } else { c }).collect();
        let content = scaled.iter().try_fold(BigInt::ZERO, |content, c| z.gcd(&content, c))?;
        let factor = build(z, scaled.len(), |at| q.cancel(&scaled[at], &content))?;
        let Some(quotient) = exact_quotient(z, &rest, &factor)? else { return Ok(None) };
        factors.push(factor);
        rest = quotient;
    }
    let monic = |g: &Vec<BigInt>| build(q, g.len(), |at| q.fraction(&g[at], &g[g.len() - 1]));
    factors.iter().chain([&rest]).map(monic).try_vec().map(Some)
}

/// f / g, if g divides f in Z[z] and its leading coefficient is positive. Here f(0) ≠ 0 and deg g ≤ deg f.
fn exact_quotient(z: &Integers, f: &[BigInt], g: &[BigInt]) -> Result<Option<Vec<BigInt>>> {
    let (reverse, degree) = (reversed(g), g.len() - 1);
    if !reverse[0].is_positive() || g[0].is_zero() || !z.div_rem(&f[0], &g[0].abs())?.1.is_zero() {
        return Ok(None);
    }
    // Mignotte's bound on a divisor stops a false quotient before it grows.
    let height = f.iter().map(BigInt::bits).max().unwrap_or(0) + 2 * f.len() as u64;
    let mut quotient = z.budget().filled(f.len() - degree, BigInt::ZERO)?;
    for at in (0..quotient.len()).rev() {
        z.budget().checkpoint()?;
        let (c, rest) = z.div_rem(&(&f[at + degree] - z.inner(&quotient[at + 1..], &reverse[1..])?), &reverse[0])?;
        if !rest.is_zero() || c.bits() > height {
            return Ok(None);
        }
        quotient[at] = c;
    }
    Ok((mul(z, &quotient, g)? == f).then_some(quotient))
}
