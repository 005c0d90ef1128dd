//! Trees of products (von zur Gathen and Gerhard, *Modern Computer Algebra*, 10.1 to 10.3). Each pass over one costs
//! O(log r) products of the size of its root, for r leaves.

use super::arithmetic::{bytes, mul_low, reversed, trimmed};
use super::division::series_inverse;
use super::{Poly, add, mul, rem};
use crate::control::{Charge, Result, TryVec};
use crate::field::Field;

/// Nonzero polynomials mᵢ, their products in pairs, and so on up to the product M of them all.
pub(crate) struct ProductTree<K: Field> {
    /// The leaves come first. A last node without a partner is carried up as it is.
    levels: Vec<Vec<Poly<K>>>,
    _charge: Charge,
}

impl<K: Field> ProductTree<K> {
    /// There is at least one leaf.
    pub fn new(k: &K, leaves: Vec<Poly<K>>) -> Result<Self> {
        let level_bytes: u128 = leaves.iter().map(|leaf| 40 + bytes(k, leaf)).sum();
        let _charge = k.budget().hold(level_bytes * u128::from(leaves.len().ilog2() + 2))?;
        let mut levels = vec![leaves];
        while let Some(level @ [_, _, ..]) = levels.last().map(Vec::as_slice) {
            let product = |(at, pair): (usize, &[Poly<K>])| match pair {
                [left, right] => k.budget().tick(at).and_then(|()| mul(k, left, right)),
                _ => Ok(pair[0].clone()),
            };
            levels.push(level.chunks(2).enumerate().map(product).try_vec()?);
        }
        Ok(ProductTree { levels, _charge })
    }

    /// The mᵢ.
    pub fn leaves(&self) -> &[Poly<K>] {
        &self.levels[0]
    }

    /// M.
    pub fn root(&self) -> &[K::Elem] {
        &self.levels[self.levels.len() - 1][0]
    }

    /// `a` modulo each mᵢ, where those are monic.
    ///
    /// The first digits in 1/z of the fraction a/M go down the tree (Bernstein, "Scaled remainder trees"). Those of a
    /// node are the digits of its parent times its sibling, so only the root needs a division.
    pub fn remainders(&self, k: &K, a: &[K::Elem]) -> Result<Vec<Poly<K>>> {
        let (degree, mut top) = (self.root().len() - 1, rem(k, a, self.root())?);
        top.resize(degree, k.zero());
        let mut digits =
            vec![mul_low(k, &reversed(&top), &series_inverse(k, &reversed(self.root()), degree)?, degree)?];
        for level in self.levels.iter().rev().skip(1) {
            let of_node = |at: usize| {
                k.budget().tick(at)?;
                let Some(sibling) = level.get(at ^ 1) else { return Ok(digits[at / 2].clone()) };
                let product = mul_low(k, &digits[at / 2], &reversed(sibling), level[at].len() + sibling.len() - 2)?;
                Ok(product.get(sibling.len() - 1..).unwrap_or_default().to_vec())
            };
            digits = (0..level.len()).map(of_node).try_vec()?;
        }
        let remainder = |(at, (leaf, digits)): (usize, (&Poly<K>, &Poly<K>))| {
            k.budget().tick(at)?;
            let mut reverse = mul_low(k, digits, &reversed(leaf), leaf.len() - 1)?;
            reverse.resize(leaf.len() - 1, k.zero());
            Ok(trimmed(k, reversed(&reverse)))
        };
        self.leaves().iter().zip(&digits).enumerate().map(remainder).try_vec()
    }

    /// The numerator of Σ nᵢ/mᵢ over M, from the `numerators` nᵢ.
    pub fn sum_of_fractions(&self, k: &K, mut numerators: Vec<Poly<K>>) -> Result<Poly<K>> {
        for level in &self.levels[..self.levels.len() - 1] {
            let sum = |at: usize, above: &[Poly<K>], below: &[Poly<K>]| match (above, below) {
                ([a, b], [c, d]) => k.budget().tick(at).and_then(|()| add(k, &mul(k, a, d)?, &mul(k, b, c)?)),
                _ => Ok(above[0].clone()),
            };
            let pairs = numerators.chunks(2).zip(level.chunks(2)).enumerate();
            numerators = pairs.map(|(at, (above, below))| sum(at, above, below)).try_vec()?;
        }
        Ok(numerators.swap_remove(0))
    }
}
