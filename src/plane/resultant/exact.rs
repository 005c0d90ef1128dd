//! Subresultants in characteristic 0, from their images modulo so many primes that the result is certain.

use num_rational::BigRational;

use super::bound::Bound;
use super::{Shape, finite};
use crate::control::{Result, TryVec, limits};
use crate::field::{Integers, Remainders, Ring, WordPrime, write_words};
use crate::plane::integral::{Integral, at_each_prime, in_residue_field};
use crate::poly::{self, Extensible, Reduction, Residues};
use crate::series::Term;

/// How many primes the resultant of F and a derivative takes, roughly.
pub(crate) fn primes_needed<K: Extensible>(k: &K, f: &Integral) -> Result<u64> {
    let shape = Shape::new([&f.support, &f.support], 0);
    Ok(Bound::new(k, [&f.row_norms(); 2].map(Vec::as_slice), &shape)?.primes() as u64)
}

/// The coefficients of y⁰, y¹, … in a constant multiple of the subresultant, over x^`shape.low`.
pub(super) fn coefficients<K: Extensible>(
    k: &K,
    pair: [&[Term<K::Elem>]; 2],
    shape: &Shape,
) -> Result<Vec<Vec<K::Elem>>> {
    let pair = [Integral::new(k, pair[0])?, Integral::new(k, pair[1])?];
    let (bound, degree) = (Bound::new(k, [&pair[0].row_norms(), &pair[1].row_norms()], shape)?, k.prime_degree());
    let count = shape.len as usize * degree;
    limits::check_integer_bits(bound.bits.into())?;
    let _charge = k.budget().hold((count * (shape.index + 1)) as u128 * (128 + 20 * bound.primes() as u128))?;
    let _reductions = k.budget().hold(16 * (degree * degree) as u128 * bound.primes() as u128)?;
    let reductions = poly::reductions(k)?.take(bound.primes()).try_vec()?;
    let integers = integers(&Integers::new(k.context().clone()), &pair, &bound, &reductions, shape)?;
    let mut found = Vec::new();
    for integers in integers.chunks(count) {
        let mut coefficients = k.budget().vector(shape.len as usize)?;
        for coordinates in integers.chunks(degree) {
            k.budget().tick(coefficients.len() << 6 | 63)?;
            coefficients.push(k.unflatten(coordinates)?);
        }
        poly::trim(k, &mut coefficients);
        found.push(coefficients);
    }
    Ok(found)
}

/// All the coordinates in a row. A determinant commutes with every reduction, so no prime is unlucky.
fn integers(
    z: &Integers,
    pair: &[Integral; 2],
    bound: &Bound,
    reductions: &[Reduction],
    shape: &Shape,
) -> Result<Vec<BigRational>> {
    let job = |pair: &[&Integral], at: usize| {
        z.budget().stage("discriminant", at as u64, reductions.len() as u64);
        let (reduction, k) = (&reductions[at], &reductions[at].prime);
        let each = |residues: &Residues| in_residue_field!(residues, |k| image(k, residues, pair, shape));
        let (images, mut coordinates) = (reduction.residues.iter().map(each).try_vec()?, Vec::new());
        for place in 0..(shape.index + 1) * shape.len as usize {
            k.budget().tick(place)?;
            let of = |at: usize| images[at].chunks(reduction.residues[at].field.degree()).nth(place).unwrap_or(&[]);
            reduction.push_coordinates(&mut coordinates, &of)?;
        }
        let scale = k.pow(&k.integer(&bound.denominator)?, bound.rows - 1)?;
        coordinates.iter().map(|c| k.mul(c, &scale)).try_vec()
    };
    let images = at_each_prime(z, &pair.each_ref(), reductions, &job)?;
    let primes: Vec<_> = reductions.iter().map(|reduction| &reduction.prime).collect();
    Ok(Remainders::new(z, &primes, &images)?.centred()?.into_iter().map(BigRational::from).collect())
}

/// The coordinates in one residue field, with every coefficient and polynomial padded to its full length.
fn image<K: Extensible<Prime = WordPrime>>(
    k: &K,
    residues: &Residues,
    pair: &[&Integral],
    shape: &Shape,
) -> Result<Vec<u64>> {
    let (f, g, degree) = (pair[0].image(k, residues)?, pair[1].image(k, residues)?, k.prime_degree());
    let mut words = k.budget().filled((shape.index + 1) * shape.len as usize * degree, 0)?;
    for (out, found) in words.chunks_mut(shape.len as usize * degree).zip(finite::coefficients(k, [&f, &g], shape)?) {
        out.chunks_mut(degree).zip(&found).for_each(|(out, c)| write_words(k, c, out));
    }
    Ok(words)
}
