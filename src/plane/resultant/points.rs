//! Interpolation at the points 1, g, g², … of a finite field, in two products (Bostan and Schost, "Polynomial
//! evaluation and interpolation on special sets of points").

use rand::{SeedableRng, rngs::SmallRng};

use crate::control::{Result, TryVec};
use crate::field::{Field, Ring, multiply};
use crate::poly;

/// N distinct powers of an element g.
pub(super) struct Points<K: Field> {
    /// g⁰, …, g^N.
    powers: Vec<K::Elem>,
    /// (g − 1)(g² − 1)⋯(gⁱ − 1), for i ≤ N.
    factorials: Vec<K::Elem>,
}

/// The products of the first 0, 1, …, `count` − 1 factors.
fn running_products<K: Field>(k: &K, count: usize, factor: &dyn Fn(usize) -> Result<K::Elem>) -> Result<Vec<K::Elem>> {
    let mut products = k.budget().vector(count)?;
    products.push(k.one());
    for at in 1..count {
        k.budget().tick(at << 3 | 7)?;
        products.push(k.mul(&products[at - 1], &factor(at - 1)?)?);
    }
    Ok(products)
}

/// The inverses of nonzero elements, by one inversion.
pub(super) fn inverses<K: Field>(k: &K, elements: &[K::Elem]) -> Result<Vec<K::Elem>> {
    let mut found = running_products(k, elements.len() + 1, &|at| Ok(elements[at].clone()))?;
    let mut inverse = k.inv(&found[elements.len()])?;
    found.pop();
    for (at, (slot, element)) in found.iter_mut().zip(elements).enumerate().rev() {
        k.budget().tick(at << 3 | 7)?;
        (*slot, inverse) = (k.mul(slot, &inverse)?, k.mul(&inverse, element)?);
    }
    Ok(found)
}

impl<K: Field> Points<K> {
    /// `count` points, in a field with more than `count` + 1 elements. A random g often has an order that large.
    pub fn new(k: &K, count: usize) -> Result<Self> {
        let rng = &mut SmallRng::seed_from_u64(0);
        loop {
            k.budget().checkpoint()?;
            let g = poly::random_element(k, rng)?;
            let powers = running_products(k, count + 1, &|_| Ok(g.clone()))?;
            let factorials = running_products(k, count + 1, &|at| k.sub(&powers[at + 1], &powers[0]))?;
            if !k.is_zero(&g) && !k.is_zero(&factorials[count]) {
                return Ok(Points { powers, factorials });
            }
        }
    }

    pub fn all(&self) -> &[K::Elem] {
        &self.powers[..self.powers.len() - 1]
    }

    /// For each list of `values`, the P of degree less than N such that x^`low`·P has them.
    ///
    /// With M = Π (x − gⁱ), Lagrange's formula is P = M·Σ cᵢ/(x − gⁱ), where cᵢ = P(gⁱ)/M′(gⁱ). So the reverse of P
    /// is that of M times the series Σⱼ (Σᵢ cᵢ·g^(ij))·xʲ. With tᵢ = g^(i(i − 1)/2), g^(ij) is tᵢ₊ⱼ/(tᵢ·tⱼ), which
    /// makes the inner sums one product. M comes from the q-binomial theorem.
    pub fn interpolate(&self, k: &K, values: &[Vec<K::Elem>], low: u64) -> Result<Vec<Vec<K::Elem>>> {
        let (n, g) = (self.powers.len() - 1, &self.powers);
        let t = running_products(k, 2 * n, &|at| if at <= n { Ok(g[at].clone()) } else { k.mul(&g[n], &g[at - n]) })?;
        let (over_t, over_u) = (inverses(k, &t[..n])?, inverses(k, &self.factorials)?);
        let ratio = k.inv(&k.pow(&g[1], low)?)?;
        let mut weights = running_products(k, n, &|_| Ok(ratio.clone()))?;
        let mut reverse = k.budget().vector(n)?;
        let product = |factors: &[&K::Elem], sign: usize| {
            let product = factors[1..].iter().try_fold(factors[0].clone(), |product, c| k.mul(&product, c))?;
            Ok(if sign % 2 == 1 { k.neg(&product) } else { product })
        };
        for (i, weight) in weights.iter_mut().enumerate() {
            k.budget().tick(i << 5 | 31)?;
            let rest = n - 1 - i;
            *weight = product(&[weight, &t[rest], &over_t[n - 1], &over_u[i], &over_u[rest], &over_t[i]], rest)?;
            reverse.push(product(&[&t[i], &self.factorials[n], &over_u[i], &over_u[n - i]], i)?);
        }
        let one = |values: &Vec<K::Elem>| {
            let mut c = pointwise(k, values, &weights)?;
            c.reverse();
            let sums = pointwise(k, &multiply(k, &c, &t, 2 * n - 1)?[n - 1..], &over_t)?;
            let mut found = multiply(k, &sums, &reverse, n)?;
            found.reverse();
            poly::trim(k, &mut found);
            Ok(found)
        };
        values.iter().map(one).try_vec()
    }
}

fn pointwise<R: Ring>(k: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    a.iter().zip(b).enumerate().map(|(at, (a, b))| k.budget().tick(at << 3 | 7).and_then(|()| k.mul(a, b))).try_vec()
}
