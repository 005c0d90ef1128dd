//! In characteristic 0: the matrix of multiplication by an element θ, and what its traces give.
//!
//! The matrix is sparse when θ is a sum of generators, and is kept over one denominator. So D powers of θ
//! cost D times its entries, with no gcd and no number much larger than the characteristic polynomial's.

use rand::{Rng, SeedableRng, rngs::SmallRng};

use crate::control::{Charge, Result, TryVec};
use crate::field::{Field, Numerator, Ring};
use crate::poly::Tower;
use crate::poly::arithmetic::{build, bytes, mul_low, reversed};
use crate::poly::division::series_inverse;
use crate::poly::{Poly, derivative, gcd};

pub(in crate::poly) struct Multiplication<K: Field> {
    /// The nonzero entries of each row of `denominator` · θ, with their columns.
    rows: Vec<Vec<(usize, Numerator<K>)>>,
    denominator: Numerator<K>,
    /// The traces of the monomials, over their denominator.
    traces: (Vec<Numerator<K>>, Numerator<K>),
    _charges: Vec<Charge>,
}

/// The numerators of `a` over their least common denominator, and that denominator.
fn clear<K: Field>(k: &K, a: &[K::Elem]) -> Result<(Vec<Numerator<K>>, Numerator<K>)> {
    let (z, fractions) = (k.numerators(), a.iter().map(|c| k.to_fraction(c)).collect::<Vec<_>>());
    let mut common = z.one();
    for (at, (_, denominator)) in fractions.iter().enumerate() {
        k.budget().tick(at)?;
        common = z.mul(&common, &k.cancel(denominator, &k.common_factor(&common, denominator)?)?)?;
    }
    k.budget().admit(a.len() as u128 * z.heap_bytes(&common) as u128)?;
    let numerator = |(at, (c, denominator)): (usize, &(_, _))| {
        k.budget().tick(at)?;
        z.mul(c, &k.cancel(&common, denominator)?)
    };
    Ok((fractions.iter().enumerate().map(numerator).try_vec()?, common))
}

/// The traces over K of the monomials of a tower. That of zᵏ over the storey below is a power sum of the modulus.
fn monomial_traces<K: Field>(tower: &Tower<K>) -> Result<Vec<K::Elem>> {
    let (k, mut traces) = (tower.base(), vec![tower.base().one()]);
    for (storey, below) in tower.storeys().into_iter().filter_map(|storey| Some((storey, storey.below()?))) {
        let (modulus, degree) = (storey.modulus(), storey.modulus().len() - 1);
        let inverse = series_inverse(below, &reversed(modulus), degree)?;
        let mut sums = mul_low(below, &reversed(&derivative(below, modulus)?), &inverse, degree)?;
        sums.resize(degree, Vec::new());
        let mut next = k.budget().vector(storey.degree())?;
        for sum in &sums {
            for at in 0..traces.len() {
                k.budget().checkpoint()?;
                next.push(k.inner(&below.mul(sum, &below.monomial(at))?, &traces)?);
            }
        }
        traces = next;
    }
    Ok(traces)
}

impl<K: Field> Multiplication<K> {
    pub fn new(tower: &Tower<K>, theta: &Poly<K>) -> Result<Self> {
        let k = tower.base();
        let (mut places, mut entries, mut _charges) = (Vec::new(), Vec::new(), Vec::new());
        for column in 0..tower.degree() {
            k.budget().checkpoint()?;
            let (product, start) = (tower.mul(theta, &tower.monomial(column))?, entries.len());
            for (row, c) in product.into_iter().enumerate().filter(|(_, c)| !k.is_zero(c)) {
                places.push((row, column));
                entries.push(c);
            }
            _charges.push(k.budget().hold(4 * bytes(k, &entries[start..]))?);
        }
        let ((numerators, denominator), mut rows) = (clear(k, &entries)?, vec![Vec::new(); tower.degree()]);
        for ((row, column), c) in places.into_iter().zip(numerators) {
            rows[row].push((column, c));
        }
        Ok(Multiplication { rows, denominator, traces: clear(k, &monomial_traces(tower)?)?, _charges })
    }

    /// A primitive element of a product of fields, with its minimal polynomial: an element is primitive
    /// when its characteristic polynomial is square-free. Most combinations of the generators are.
    pub fn primitive(tower: &Tower<K>) -> Result<(Self, Poly<K>)> {
        let (k, rng, mut reach) = (tower.base(), &mut SmallRng::seed_from_u64(0), 1);
        loop {
            let mut theta = tower.generator();
            for storey in tower.storeys().iter().rev().skip(1) {
                tower.add_product(&mut theta, &tower.small(rng.gen_range(1..=reach)), &storey.generator())?;
            }
            let theta = Multiplication::new(tower, &theta)?;
            let polynomial = theta.characteristic_polynomial(k)?;
            if gcd(k, &polynomial, &derivative(k, &polynomial)?)?.len() == 1 {
                return Ok((theta, polynomial));
            }
            reach = reach.saturating_mul(4);
        }
    }

    /// `denominator` · θ · v.
    fn apply(&self, z: &K::Numerators, v: &[Numerator<K>]) -> Result<Vec<Numerator<K>>> {
        z.budget().admit(2 * bytes(z, v))?;
        build(z, self.rows.len(), |at| {
            z.budget().tick(at << 6 | 63)?;
            z.dot(self.rows[at].iter().filter_map(|(column, c)| Some((c, v.get(*column).filter(|x| !z.is_zero(x))?))))
        })
    }

    /// The traces of a · (sθ)ⁱ for i below `count`, where s is the denominator.
    fn scaled_traces(&self, k: &K, a: &[K::Elem], count: usize) -> Result<Vec<K::Elem>> {
        let (z, (mut v, denominator)) = (k.numerators(), clear(k, a)?);
        let (denominator, mut traces) = (z.mul(&denominator, &self.traces.1)?, k.budget().vector(count)?);
        for at in 0..count {
            if at > 0 {
                v = self.apply(z, &v)?;
            }
            traces.push(k.fraction(&z.inner(&self.traces.0, &v)?, &denominator)?);
        }
        Ok(traces)
    }

    /// Divides term i by sⁱ.
    fn unscale(&self, k: &K, mut terms: Vec<K::Elem>) -> Result<Vec<K::Elem>> {
        let (ratio, mut factor) = (k.fraction(&k.numerators().one(), &self.denominator)?, k.one());
        for term in &mut terms {
            (*term, factor) = (k.mul(term, &factor)?, k.mul(&factor, &ratio)?);
        }
        Ok(terms)
    }

    /// The traces of a · θⁱ for i below the degree of the tower.
    pub fn traces(&self, k: &K, a: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.unscale(k, self.scaled_traces(k, a, self.rows.len())?)
    }

    /// By Newton's identities.
    pub fn characteristic_polynomial(&self, k: &K) -> Result<Poly<K>> {
        let degree = self.rows.len();
        let (sums, mut reverse) = (self.scaled_traces(k, &[k.one()], degree + 1)?, vec![k.one()]);
        for at in 1..=degree {
            k.budget().checkpoint()?;
            let sum = k.dot(reverse.iter().rev().zip(&sums[1..]))?;
            reverse.push(k.div(&sum, &k.small(-(at as i64)))?);
        }
        Ok(reversed(&self.unscale(k, reverse)?))
    }

    /// f(θ) times a nonzero constant, by Horner's rule.
    pub fn evaluate_up_to_scale(&self, k: &K, f: &[K::Elem]) -> Result<Poly<K>> {
        let z = k.numerators();
        let (mut value, mut scale) = (Vec::new(), z.one());
        for c in clear(k, f)?.0.iter().rev() {
            value = self.apply(z, &value)?;
            value.resize(value.len().max(1), z.zero());
            z.add_product(&mut value[0], c, &scale)?;
            scale = z.mul(&scale, &self.denominator)?;
        }
        build(k, value.len(), |at| k.fraction(&value[at], &z.one()))
    }
}
