//! Chinese remainders for many word primes, by a tree of their products (von zur Gathen and Gerhard, *Modern Computer
//! Algebra*, 10.3). Each integer costs O(log r) products of its own size, for r primes.

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::Integers;
use super::product::from_twos_complement;
use crate::control::{Charge, Result, TryVec};
use crate::field::{Field, Rationals, Ring, WordPrime};

/// Up to this many primes share a leaf, where the sums are made on bare words.
const LEAF_PRIMES: usize = 32;
/// A fraction is believed when it is this many bits shorter than the modulus.
const MARGIN_BITS: u64 = 16;

/// Integers, known modulo a product M of primes. Each is put together only when it is asked for.
pub(crate) struct Remainders<'a> {
    z: Integers,
    primes: Vec<WordPrime>,
    residues: &'a [Vec<u64>],
    /// For each prime p, the inverse of M/p modulo p.
    weights: Vec<u64>,
    tree: Node,
    _charge: Charge,
}

struct Node {
    product: BigInt,
    below: Below,
}

enum Below {
    /// For each of these primes, the words of the product of the others.
    Leaf(Range<usize>, Vec<Vec<u64>>),
    Halves(Box<[Node; 2]>),
}

impl Node {
    fn new(z: &Integers, primes: &[WordPrime], range: Range<usize>) -> Result<Self> {
        z.budget().checkpoint()?;
        if range.len() <= LEAF_PRIMES {
            let moduli = || primes[range.clone()].iter().map(WordPrime::modulus);
            let product = moduli().fold(BigInt::one(), |product, p| product * p);
            let cofactors = moduli().map(|p| (&product / p).magnitude().to_u64_digits()).collect();
            return Ok(Node { product, below: Below::Leaf(range, cofactors) });
        }
        let middle = range.start + range.len() / 2;
        let halves = [Node::new(z, primes, range.start..middle)?, Node::new(z, primes, middle..range.end)?];
        Ok(Node { product: z.mul(&halves[0].product, &halves[1].product)?, below: Below::Halves(Box::new(halves)) })
    }

    /// Appends the weights of the node's primes, where `outside` is congruent to the product of all the other primes.
    fn push_weights(&self, z: &Integers, primes: &[WordPrime], outside: &BigInt, weights: &mut Vec<u64>) -> Result<()> {
        let outside = z.div_rem(outside, &self.product)?.1;
        match &self.below {
            Below::Leaf(range, _) => {
                for k in &primes[range.clone()] {
                    weights.push(k.inv(&k.mul(&k.integer(&outside)?, &k.integer(&(&self.product / k.modulus()))?)?)?);
                }
            }
            Below::Halves(halves) => {
                halves[0].push_weights(z, primes, &z.mul(&outside, &halves[1].product)?, weights)?;
                halves[1].push_weights(z, primes, &z.mul(&outside, &halves[0].product)?, weights)?;
            }
        }
        Ok(())
    }
}

impl<'a> Remainders<'a> {
    /// From one list of `residues` for each of the distinct `primes`. The lists are equally long.
    pub fn new(z: &Integers, primes: &[&WordPrime], residues: &'a [Vec<u64>]) -> Result<Self> {
        let _charge = z.budget().hold(primes.len() as u128 * 512)?;
        let (primes, mut weights): (Vec<_>, _) = (primes.iter().copied().cloned().collect(), Vec::new());
        let tree = Node::new(z, &primes, 0..primes.len())?;
        tree.push_weights(z, &primes, &BigInt::one(), &mut weights)?;
        Ok(Remainders { z: z.clone(), primes, residues, weights, tree, _charge })
    }

    /// M.
    pub fn modulus(&self) -> &BigInt {
        &self.tree.product
    }

    /// The integer from 0 to M − 1 that has the residues at this place in the lists.
    fn value(&self, at: usize) -> Result<BigInt> {
        self.z.budget().tick(at << 4 | 15)?;
        Ok(self.z.div_rem(&self.weighted_sum(&self.tree, at)?, self.modulus())?.1)
    }

    /// Σ (residue·weight modulo p)·(the node's product)/p, over the node's primes.
    fn weighted_sum(&self, node: &Node, at: usize) -> Result<BigInt> {
        let (range, cofactors) = match &node.below {
            Below::Leaf(range, cofactors) => (range.clone(), cofactors),
            Below::Halves(halves) => {
                let (low, high) = (self.weighted_sum(&halves[0], at)?, self.weighted_sum(&halves[1], at)?);
                return Ok(self.z.mul(&low, &halves[1].product)? + self.z.mul(&high, &halves[0].product)?);
            }
        };
        let mut sum = [0; LEAF_PRIMES + 1];
        for (prime, cofactor) in range.zip(cofactors) {
            add_multiple(&mut sum, self.primes[prime].mul(&self.residues[prime][at], &self.weights[prime])?, cofactor);
        }
        Ok(from_twos_complement(&mut sum, false))
    }

    /// The integers of least absolute value.
    pub fn centred(&self) -> Result<Vec<BigInt>> {
        let (count, half) = (self.residues[0].len(), self.modulus() >> 1);
        self.z.budget().admit(count as u128 * self.z.heap_bytes(&half) as u128)?;
        let mut values = self.z.budget().vector(count)?;
        for at in 0..count {
            let value = self.value(at)?;
            values.push(if value > half { value - self.modulus() } else { value });
        }
        Ok(values)
    }

    /// Fractions with these residues, if there are some that are too short to be an accident. They prove nothing.
    pub fn fractions(&self, q: &Rationals) -> Result<Option<Vec<BigRational>>> {
        let Some(fractions) = self.unreduced_fractions()? else { return Ok(None) };
        fractions.iter().map(|c| q.fraction(c.numer(), c.denom())).try_vec().map(Some)
    }

    /// The same, not in lowest terms: each denominator divides the next. They mostly are equal, so few fractions
    /// need Euclid's algorithm. The search ends at the first that is too long.
    pub fn unreduced_fractions(&self) -> Result<Option<Vec<BigRational>>> {
        let (z, modulus) = (&self.z, self.modulus());
        let (room, mut denominator, mut fractions) = (modulus.bits() - MARGIN_BITS, BigInt::one(), Vec::new());
        for at in 0..self.residues[0].len() {
            let residue = z.div_rem(&z.mul(&self.value(at)?, &denominator)?, modulus)?.1;
            let mut numerator = if residue.bits() <= room { residue.clone() } else { &residue - modulus };
            if numerator.bits() > room {
                let (r, t) = z.reconstruct(&residue, modulus, (room + denominator.bits()) / 2)?;
                denominator = z.mul(&denominator, &t.abs())?;
                if r.bits() + t.bits() > room || denominator.bits() > room {
                    return Ok(None);
                }
                numerator = r * t.signum();
            }
            if at == 0 {
                z.budget().admit(self.residues[0].len() as u128 * z.heap_bytes(&numerator) as u128)?;
            }
            fractions.push(BigRational::new_raw(numerator, denominator.clone()));
        }
        Ok(Some(fractions))
    }
}

/// `sum += c · row`, for numbers given by their words, lowest first. The result fits `sum`.
#[inline]
pub(super) fn add_multiple(sum: &mut [u64], c: u64, row: &[u64]) {
    let (mut carry, (low, high)) = (0u64, sum.split_at_mut(row.len()));
    for (word, &a) in low.iter_mut().zip(row) {
        let total = (u128::from(a) * u128::from(c)).wrapping_add((*word).into()).wrapping_add(carry.into());
        (*word, carry) = (total as u64, (total >> 64) as u64);
    }
    for word in high {
        let overflow;
        (*word, overflow) = word.overflowing_add(carry);
        if !overflow {
            break;
        }
        carry = 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::tests::{modulo, random_integer, rationals, rng};

    #[test]
    fn integers_and_fractions_come_back_from_their_residues() -> Result<()> {
        let (q, rng) = (rationals(), &mut rng(1));
        for (first, count, words) in [(1u64 << 27, 8, 1), (1 << 27, 150, 20), (u64::MAX - 9999, 70, 30)] {
            let primes = (first..).filter(|&n| num_prime::nt_funcs::is_prime64(n)).take(count);
            let primes = Vec::from_iter(primes.map(modulo));
            let integers = Vec::from_iter((0..9).map(|_| random_integer(rng, words)));
            let fractions =
                Vec::from_iter(integers.iter().zip(1..).map(|(n, d)| BigRational::new(n.clone(), d.into())));
            let images = |all: &[BigRational]| -> Vec<Vec<u64>> {
                primes.iter().map(|k| all.chunks(1).map(|c| k.unflatten(c).unwrap()).collect()).collect()
            };
            let (whole, divided) =
                (images(&Vec::from_iter(integers.iter().cloned().map(Into::into))), images(&fractions));
            let primes = Vec::from_iter(&primes);
            assert_eq!(Remainders::new(q.numerators(), &primes, &whole)?.centred()?, integers);
            assert_eq!(Remainders::new(q.numerators(), &primes, &divided)?.fractions(&q)?, Some(fractions));
        }
        Ok(())
    }
}
