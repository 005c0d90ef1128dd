//! One subresultant of two polynomials in y, by Euclid's algorithm without division.
//!
//! Let A and B have formal degrees m ≥ n > j, and let b be the coefficient of yⁿ in B. Three rules follow from the
//! determinant that defines the j-th subresultant S, whether or not the leading coefficients are zero.
//!
//! 1. Exchanging A and B multiplies S by (−1)^((m − j)(n − j)).
//! 2. Replacing A by b·A − c·y^(m − n)·B multiplies S by b^(n − j).
//! 3. If A has no term in yᵐ, S is (−1)^(n − j)·b times that for the formal degree m − 1.
//!
//! Once n = j, S is b^(m − j − 1)·B. The same steps serve one value of x, or many side by side.

use super::{Pair, Shape};
use crate::control::{Budget, Result};
use crate::field::{Field, Ring};
use crate::plane::evaluate;

/// A ring whose elements are [`Scalars::width`] cells long. A polynomial is its coefficients' cells in a row.
pub(super) trait Scalars {
    type Cell: Clone;

    fn width(&self) -> usize;
    fn one(&self) -> Vec<Self::Cell>;
    fn is_zero(&self, a: &[Self::Cell]) -> bool;
    /// Multiplies each element of `a` by `c`.
    fn scale(&self, a: &mut [Self::Cell], c: &[Self::Cell]) -> Result<()>;
    /// a ← `s`·a − `t`·b, element by element.
    fn combine(&self, a: &mut [Self::Cell], s: &[Self::Cell], b: &[Self::Cell], t: &[Self::Cell]) -> Result<()>;

    /// Where m = n + 1, applies rule 2 twice in one pass, and multiplies each of the `products` by b². The two top
    /// coefficients of `a` are left over. False, with nothing done, if the ring has no quicker way to do that.
    fn two_steps(&self, _a: &mut [Self::Cell], _b: &[Self::Cell], _products: [&mut [Self::Cell]; 2]) -> bool {
        false
    }
}

/// A subresultant, up to its sign and a denominator.
pub(super) struct Unreduced<Cell> {
    /// The j + 1 coefficients.
    pub numerators: Vec<Cell>,
    /// Zero only where a leading coefficient vanished at some of the values side by side, and not at all.
    pub denominator: Vec<Cell>,
    pub negative: bool,
}

/// The `j`-th subresultant. One formal degree exceeds j, and neither is less. Cost O(m·n).
pub(super) fn subresultant<S: Scalars>(
    ring: &S,
    budget: &Budget,
    [mut a, mut b]: [Vec<S::Cell>; 2],
    j: usize,
) -> Result<Unreduced<S::Cell>> {
    let (w, mut negative, mut work) = (ring.width(), false, 0);
    // `divisors` is the product of the b's of rule 2. Each must count once for each degree that n has yet to lose.
    let [mut factor, mut denominator, mut divisors, mut behind] = [(); 4].map(|()| ring.one());
    let one = ring.one();
    loop {
        if a.len() < b.len() {
            negative ^= (a.len() / w - 1 - j) * (b.len() / w - 1 - j) % 2 == 1;
            std::mem::swap(&mut a, &mut b);
        }
        let (m, n) = (a.len() / w - 1, b.len() / w - 1);
        let (tail, lead) = b.split_at(n * w);
        if n == j {
            for at in j + 1..m {
                budget.tick(at)?;
                ring.scale(&mut factor, lead)?;
            }
            ring.scale(&mut b, &factor)?;
            return Ok(Unreduced { numerators: b, denominator, negative });
        }
        if ring.is_zero(lead) {
            budget.tick(n)?;
            ring.scale(&mut factor, &a[m * w..])?;
            b.truncate(n * w);
        } else if m == n + 1 && ring.two_steps(&mut a, &b, [&mut factor, &mut divisors]) {
            a.truncate(n * w);
            work += 2 * n * w * w;
            if work >= 1 << 12 {
                work = 0;
                budget.checkpoint()?;
            }
        } else {
            // Rule 2 reaches the lower coefficients of A only when B does: they are `behind` by a power of b.
            behind.clone_from_slice(&one);
            for top in (n..=m).rev() {
                let (lower, c) = a[(top - n) * w..(top + 1) * w].split_at_mut(n * w);
                if top < m {
                    ring.scale(&mut lower[..w], &behind)?;
                }
                if !ring.is_zero(c) {
                    ring.combine(lower, lead, tail, c)?;
                    ring.scale(&mut behind, lead)?;
                    work += n * w * w;
                }
                ring.scale(&mut factor, lead)?;
                negative ^= (n - j) % 2 == 1;
                work += 4 * w * w;
                if work >= 1 << 12 {
                    work = 0;
                    budget.checkpoint()?;
                }
            }
            ring.scale(&mut divisors, &behind)?;
            a.truncate(n * w);
        }
        ring.scale(&mut denominator, &divisors)?;
    }
}

/// The subresultant at one value `x`.
pub(super) fn at_point<K: Field>(k: &K, pair: Pair<K>, shape: &Shape, x: &K::Elem) -> Result<Unreduced<K::Elem>> {
    let values = [evaluate(k, pair[0], shape.degrees[0], x)?, evaluate(k, pair[1], shape.degrees[1], x)?];
    subresultant(&Single(k), k.budget(), values, shape.index)
}

/// A field, one value at a time.
struct Single<'a, K>(pub &'a K);

impl<K: Field> Scalars for Single<'_, K> {
    type Cell = <K as Ring>::Elem;

    fn width(&self) -> usize {
        1
    }

    fn one(&self) -> Vec<K::Elem> {
        vec![self.0.one()]
    }

    fn is_zero(&self, a: &[K::Elem]) -> bool {
        self.0.is_zero(&a[0])
    }

    fn scale(&self, a: &mut [K::Elem], c: &[K::Elem]) -> Result<()> {
        for a in a {
            *a = self.0.mul(a, &c[0])?;
        }
        Ok(())
    }

    fn combine(&self, a: &mut [K::Elem], s: &[K::Elem], b: &[K::Elem], t: &[K::Elem]) -> Result<()> {
        self.scale(a, s)?;
        self.0.add_multiple(a, &self.0.neg(&t[0]), b)
    }
}
