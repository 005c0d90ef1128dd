//! How many distinct roots the discriminant R = Res(F, ∂F/∂y) has. Over Q this is proved with no gcd of long numbers.
//!
//! Modulo each prime R is split into its square-free parts. Those of the repeated roots are reconstructed as integer
//! polynomials Aₘ, and then the cofactor U. The identity R = U·Π Aₘᵐ holds modulo the product of the primes, and so it
//! holds over Z once that product exceeds bounds on both sides. So R has no more distinct roots than its images.

use num_bigint::BigInt;
use num_traits::Signed;

use super::bound::Bound;
use super::{Shape, finite, subresultant};
use crate::control::{Result, TryVec, limits};
use crate::field::{Field, Rationals, Remainders, Ring, WordPrime};
use crate::plane::gradient;
use crate::plane::integral::{Integral, RowNorm, at_each_prime};
use crate::poly::{self, Extensible};
use crate::series::Term;

/// What is known of the roots of R. A reduction can only raise the order, and lower the other two.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Roots {
    /// The multiplicity of the root 0.
    pub order: u64,
    pub degree: u64,
    /// The number of distinct nonzero roots.
    pub distinct: u64,
}

/// The roots of R, which is not zero. The characteristic is 0 or exceeds the degree of R.
pub(crate) fn discriminant_roots<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<Roots> {
    let [_, derivative] = gradient(k, f)?;
    let shape = Shape::new([f, &derivative], 0);
    shape.check_limits()?;
    limits::check_curve_degree(shape.degrees[0] as u64)?;
    if !K::ALWAYS_FINITE && K::PRIME && !k.is_finite() {
        return over_rationals(&Rationals::new(k.context().clone()), &Integral::new(k, f)?, &shape);
    }
    let whole = subresultant(k, [f, &derivative], &shape)?.swap_remove(0);
    let rest = &whole[whole.iter().take_while(|c| k.is_zero(c)).count()..];
    let repeated = poly::gcd(k, rest, &poly::derivative(k, rest)?)?;
    let (order, degree) = (shape.low + (whole.len() - rest.len()) as u64, shape.low + whole.len() as u64 - 1);
    Ok(Roots { order, degree, distinct: (rest.len() - repeated.len()) as u64 })
}

/// R modulo one prime.
struct Image {
    prime: WordPrime,
    roots: Roots,
    /// The product of the simple factors, with the leading coefficient of R.
    simple: Vec<u64>,
    repeated: Vec<Part>,
}

/// The monic product of the factors of one multiplicity.
struct Part {
    polynomial: Vec<u64>,
    multiplicity: u64,
}

impl Image {
    /// None if the image of R is zero.
    fn new(k: &WordPrime, f: &[Term<u64>], shape: &Shape) -> Result<Option<Self>> {
        let mut whole = finite::coefficients(k, [f, &gradient(k, f)?[1]], shape)?.swap_remove(0);
        let Some(&lead) = whole.last() else { return Ok(None) };
        let (degree, zeros) = (shape.low + whole.len() as u64 - 1, whole.iter().take_while(|&&c| c == 0).count());
        whole.drain(..zeros);
        let roots = Roots { order: shape.low + zeros as u64, degree, distinct: 0 };
        let mut image = Image { prime: k.clone(), roots, simple: vec![lead], repeated: Vec::new() };
        for (polynomial, multiplicity) in poly::squarefree_parts(k, &poly::monic(k, &whole)?)? {
            image.roots.distinct += polynomial.len() as u64 - 1;
            match multiplicity {
                1 => image.simple = poly::scale(k, &polynomial, &lead)?,
                _ => image.repeated.push(Part { polynomial, multiplicity }),
            }
        }
        Ok(Some(image))
    }

    fn is_like(&self, other: &Image) -> bool {
        let size = |part: &Part| (part.polynomial.len(), part.multiplicity);
        self.roots == other.roots && self.repeated.iter().map(size).eq(other.repeated.iter().map(size))
    }
}

fn over_rationals(q: &Rationals, f: &Integral, shape: &Shape) -> Result<Roots> {
    let norms = f.row_norms();
    let derived = |row: &RowNorm| (row.y > 0).then(|| RowNorm { y: row.y - 1, norm: &row.norm * row.y });
    let bound = Bound::new(q, [&norms, &Vec::from_iter(norms.iter().filter_map(derived))], shape)?;
    let (mut reductions, mut images, mut wanted) = (poly::reductions(q)?, Vec::<Image>::new(), bound.primes());
    loop {
        limits::check_integer_bits(26 * wanted as u128)?;
        let _charge = q.budget().hold(wanted as u128 * (512 + 32 * u128::from(shape.len)))?;
        let (done, more) = (images.len(), reductions.by_ref().take(wanted - images.len()).try_vec()?);
        let job = |reduced: &[&Integral], at: usize| {
            q.budget().stage("discriminant", (done + at) as u64, wanted as u64);
            Image::new(&more[at].prime, &reduced[0].image(&more[at].prime, &more[at].residues[0])?, shape)
        };
        images.extend(at_each_prime(q.numerators(), &[f], &more, &job)?.into_iter().flatten());
        // All but finitely many primes give the true pattern, which is the best in this order.
        let rank = |image: &&Image| (image.roots.degree, std::cmp::Reverse(image.roots.order), image.roots.distinct);
        let best = images.iter().max_by_key(rank);
        let alike: Vec<_> = images.iter().filter(|image| best.is_some_and(|best| image.is_like(best))).collect();
        if alike.len() >= bound.primes() && is_proved(q, &alike)? {
            return Ok(alike[0].roots);
        }
        wanted = images.len() + bound.primes().checked_sub(alike.len() + 1).unwrap_or(images.len() / 8) + 1;
    }
}

/// Whether the `images`, which are alike and are enough for R, come from a factorisation of R over Z.
fn is_proved(q: &Rationals, images: &[&Image]) -> Result<bool> {
    let primes: Vec<_> = images.iter().map(|image| &image.prime).collect();
    let norm_bits = |f: &[BigInt]| f.iter().map(Signed::abs).sum::<BigInt>().bits();
    let (mut cofactors, mut bits): (Vec<_>, _) = (images.iter().map(|image| image.simple.clone()).collect(), 0);
    for (at, &Part { multiplicity, .. }) in images[0].repeated.iter().enumerate() {
        let residues: Vec<_> = images.iter().map(|image| image.repeated[at].polynomial.clone()).collect();
        let Some(monic) = Remainders::new(q.numerators(), &primes, &residues)?.unreduced_fractions()? else {
            return Ok(false);
        };
        let (integral, lead) = q.clear_denominators(&monic)?;
        bits += multiplicity * norm_bits(&integral);
        for (k, cofactor) in primes.iter().zip(&mut cofactors) {
            k.budget().checkpoint()?;
            match k.integer(&lead)? {
                0 => return Ok(false),
                lead => *cofactor = poly::scale(*k, cofactor, &k.inv(&k.pow(&lead, multiplicity)?)?)?,
            }
        }
    }
    let cofactor = Remainders::new(q.numerators(), &primes, &cofactors)?;
    Ok(bits + norm_bits(&cofactor.centred()?) + 2 <= cofactor.modulus().bits())
}
