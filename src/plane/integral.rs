//! A polynomial over a field of characteristic 0, scaled to integer coordinates, and its images modulo primes.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::control::{Charge, Result, TryVec, parallel};
use crate::field::{Field, Integers, Rationals, Ring, WordPrime};
use crate::plane::Terms;
use crate::poly::{Extensible, Reduction, Residues};
use crate::series::{Term, rows};

/// Integers up to this length are reduced modulo one prime after another, which is then quicker than long division.
const TREE_BITS: u64 = if cfg!(test) { 1 << 8 } else { 1 << 17 };

/// The sum of the absolute values of the coordinates in the coefficient of y^`y`.
pub(crate) struct RowNorm {
    pub y: i64,
    pub norm: BigInt,
}

/// A constant multiple of a polynomial.
pub(crate) struct Integral {
    /// The exponents, each with the number of its coordinates.
    pub support: Vec<Term<usize>>,
    coordinates: Vec<BigInt>,
    _charge: Charge,
}

impl Integral {
    pub fn new<K: Field>(k: &K, f: &[Term<K::Elem>]) -> Result<Self> {
        let (mut support, mut fractions) = (k.budget().vector(f.len())?, k.budget().vector(f.len())?);
        for term in f {
            k.budget().tick(support.len())?;
            let coordinates = k.flatten(&term.c)?;
            support.push(Term { y: term.y, x: term.x, c: coordinates.len() });
            fractions.extend(coordinates);
        }
        let q = Rationals::new(k.context().clone());
        let coordinates = q.clear_denominators(&fractions)?.0;
        let _charge = k.budget().hold(coordinates.iter().map(|c| 56 + q.numerators().heap_bytes(c) as u128).sum())?;
        Ok(Integral { support, coordinates, _charge })
    }

    /// The same with the constant put after the terms, so that [`Integral::unscaled_image`] can undo it.
    pub fn with_scale<K: Field>(k: &K, f: &[Term<K::Elem>]) -> Result<Self> {
        Integral::new(k, &[f, &[Term { y: i64::MAX, x: 0, c: k.one() }]].concat())
    }

    /// The image of the polynomial itself; none if the prime divides a denominator.
    pub fn unscaled_image<K: Extensible<Prime = WordPrime>>(
        &self,
        k: &K,
        residues: &Residues,
    ) -> Result<Option<Terms<K>>> {
        let mut terms = self.image(k, residues)?;
        let Some(scale) = terms.pop_if(|term| term.y == i64::MAX) else { return Ok(None) };
        crate::plane::scaled(k, &terms, &k.inv(&scale.c)?).map(Some)
    }

    /// The norm of each row, by rising powers of y.
    pub fn row_norms(&self) -> Vec<RowNorm> {
        let mut coordinates = self.coordinates.iter();
        let norm = |row: &[Term<usize>]| {
            let count = row.iter().map(|term| term.c).sum();
            RowNorm { y: row[0].y, norm: coordinates.by_ref().take(count).map(Signed::abs).sum() }
        };
        rows(&self.support).map(norm).collect()
    }

    /// A polynomial that is congruent to this one. Some of its coefficients may be zero.
    fn modulo(&self, z: &Integers, modulus: &BigInt) -> Result<Self> {
        let _charge = z.budget().hold(self.coordinates.len() as u128 * (56 + z.heap_bytes(modulus) as u128))?;
        let reduced = |c: &BigInt| Ok(if c.bits() <= modulus.bits() { c.clone() } else { z.div_rem(c, modulus)?.1 });
        let coordinates = self.coordinates.iter().map(reduced).try_vec()?;
        Ok(Integral { support: self.support.clone(), coordinates, _charge })
    }

    /// The image in `k`, which is the field of `residues`.
    pub fn image<K: Extensible<Prime = WordPrime>>(&self, k: &K, residues: &Residues) -> Result<Terms<K>> {
        let (prime, mut coordinates) = (residues.field.base(), self.coordinates.iter());
        let (mut terms, mut reduced) = (k.budget().vector(self.support.len())?, Vec::new());
        for (at, &Term { y, x, c: count }) in self.support.iter().enumerate() {
            k.budget().tick(at << 4 | 15)?;
            reduced.clear();
            for c in coordinates.by_ref().take(count) {
                reduced.push(prime.integer(c)?);
            }
            let c = if count == 1 { k.small(reduced[0] as i64) } else { k.element(&residues.image(&reduced)?) };
            terms.extend((!k.is_zero(&c)).then_some(Term { y, x, c }));
        }
        Ok(terms)
    }
}

/// Takes polynomials that are congruent to given ones modulo a prime, and the index of that prime.
type Job<'a, T> = &'a (dyn Fn(&[&Integral], usize) -> Result<T> + Sync);

/// The results of `job` for each of the `reductions`. Very long coefficients go down a tree of remainders first, so
/// that all their residues take quasi-linear time.
pub(crate) fn at_each_prime<T: Send>(
    z: &Integers,
    polynomials: &[&Integral],
    reductions: &[Reduction],
    job: Job<T>,
) -> Result<Vec<T>> {
    let longest = polynomials.iter().flat_map(|f| &f.coordinates).map(BigInt::bits).max().unwrap_or(0);
    if longest <= TREE_BITS || reductions.len() <= 1 {
        return parallel::map(z.budget(), reductions.len(), &|at| job(polynomials, at));
    }
    let (mut results, size) = (Vec::new(), reductions.len().div_ceil(2).min((longest / 64) as usize));
    for group in reductions.chunks(size) {
        let (modulus, done) = (product_of_primes(z, group)?, results.len());
        let reduced = polynomials.iter().map(|f| f.modulo(z, &modulus)).try_vec()?;
        results.extend(at_each_prime(z, &Vec::from_iter(&reduced), group, &|reduced, at| job(reduced, done + at))?);
    }
    Ok(results)
}

fn product_of_primes(z: &Integers, reductions: &[Reduction]) -> Result<BigInt> {
    match reductions.split_at(reductions.len() / 2) {
        ([], only) => Ok(only[0].prime.modulus().into()),
        (low, high) => z.mul(&product_of_primes(z, low)?, &product_of_primes(z, high)?),
    }
}

/// Runs generic code with `$k` bound to the field of a [`Residues`]: Z/pZ itself if that is what it is.
macro_rules! in_residue_field {
    ($residues:expr, |$k:ident| $code:expr) => {
        match &$residues.field {
            tower if tower.degree() == 1 => {
                let $k = tower.base();
                $code
            }
            $k => $code,
        }
    };
}
pub(crate) use in_residue_field;
