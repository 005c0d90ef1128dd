//! Subresultants over a small field K, from their values in an extension L that is small too.
//!
//! A polynomial over K has conjugate values at conjugate points. So one point of each orbit is evaluated, and gives the
//! polynomial modulo that orbit's minimal polynomial. With e = [L : K], that takes e times fewer points than
//! coefficients.

use super::batches;
use super::{Pair, Shape};
use crate::control::{Result, TryVec, parallel};
use crate::field::{BATCH, Field, Ring, SmallField};
use crate::poly::{self, Extensible, ProductTree};

/// One job has about this many steps of Euclid's algorithm, over all its points.
const JOB_STEPS: usize = 1 << 20;
/// Past this many elements, the tables no longer fit the processor's cache.
const CACHED_ELEMENTS: u64 = 1 << 17;

/// The coefficients of y⁰, y¹, … in the subresultant, over x^`shape.low`; none unless this is the quicker way.
pub(super) fn coefficients<K: Extensible>(k: &K, pair: Pair<K>, shape: &Shape) -> Result<Option<Vec<Vec<K::Elem>>>> {
    let steps = shape.steps(pair);
    let order = k.order().and_then(|order| u64::try_from(order).ok());
    let Some(degree) = order.and_then(|order| best_degree(order, k.prime_degree(), shape.len, steps)) else {
        return Ok(None);
    };
    let large = if degree == 1 { SmallField::of(k)? } else { SmallField::of(&poly::finite_extension(k, degree)?)? };
    let Some(large) = large else { return Ok(None) };
    let [f, g] = pair.map(|f| crate::plane::with_coefficients(&large, f, &|c| Ok(large.import(k, c))));
    let pair = [&f?[..], &g?[..]];
    if K::PRIME {
        return Extension { base: k, large: &large, degree }.subresultant(pair, shape).map(Some);
    }
    let Some(base) = SmallField::of(k)? else { return Ok(None) };
    let found = Extension { base: &base, large: &large, degree }.subresultant(pair, shape)?;
    found.iter().map(|coefficient| base.export_all(k, coefficient)).try_vec().map(Some)
}

/// The degree of L over a K of this `order` and `prime_degree`, for `count` coefficients at `steps` operations for
/// each point; none if the lanes are quicker.
fn best_degree(order: u64, prime_degree: usize, count: u64, steps: usize) -> Option<usize> {
    let small = |degree: u32| order.checked_pow(degree).filter(|&size| size <= SmallField::MOST_ELEMENTS);
    // Fewer than 2·|K|^⌊e/2⌋ elements lie in smaller fields, and the rest make up orbits of length e.
    let is_enough = |degree: u32, size: u64| size >= count + u64::from(degree) + 2 * order.pow(degree / 2);
    let (degree, size) = (1..).map_while(|e| Some((e, small(e)?))).find(|&(e, size)| is_enough(e, size))?;
    // Both prices are in nanoseconds.
    let (count, steps, coordinates) = (count as f64, steps as f64, f64::from(degree) * prime_degree as f64);
    let step = if size <= CACHED_ELEMENTS { 2.0 } else { 6.0 };
    let by_tables = 30.0 * size as f64 + count * (steps * step / f64::from(degree) + 3000.0);
    let by_lanes = count * coordinates * (steps * coordinates / 2.0 + 3000.0);
    (coordinates > 1.0 && by_tables < by_lanes).then_some(degree as usize)
}

/// L over K, which has one word for an element too.
struct Extension<'a, K> {
    base: &'a K,
    large: &'a SmallField,
    degree: usize,
}

impl<K: Field> Extension<'_, K> {
    /// F and G are over L, with coefficients in K. The result is over K.
    fn subresultant(&self, pair: Pair<SmallField>, shape: &Shape) -> Result<Vec<Vec<K::Elem>>> {
        let (k, l) = (self.base, self.large);
        let _charge = k.budget().hold(u128::from(shape.len) * 200 / self.degree as u128)?;
        let points = self.representatives((shape.len as usize).div_ceil(self.degree))?;
        let jobs: Vec<_> = points.chunks((JOB_STEPS / shape.steps(pair) + 1).next_multiple_of(BATCH)).collect();
        let job = |at: usize| {
            k.budget().stage("discriminant", at as u64, jobs.len() as u64);
            batches::values(l, pair, shape, jobs[at])
        };
        let values: Vec<_> = parallel::map(k.budget(), jobs.len(), &job)?.into_iter().flatten().collect();

        // With M the product of the minimal polynomials, Lagrange's formula is P/M = Σ P(a)/(M′(a)·(x − a)).
        let minimal = |(at, &a): (usize, &u32)| k.budget().tick(at << 4 | 15).and_then(|()| self.minimal_polynomial(a));
        let tree = ProductTree::new(k, points.iter().enumerate().map(minimal).try_vec()?)?;
        let slopes = tree.remainders(k, &poly::derivative(k, tree.root())?)?;
        let interpolate = |power: usize| {
            let mut numerators = k.budget().vector(points.len())?;
            for (at, a) in points.iter().enumerate() {
                k.budget().tick(at << 4 | 15)?;
                let slope = slopes[at].iter().try_rfold(l.zero(), |sum, c| l.add(&l.mul(&sum, a)?, &l.import(k, c)))?;
                let below = l.mul(&l.mul(&slope, &values[at].denominator[0])?, &l.pow(a, shape.low)?)?;
                let residue = l.div(&values[at].numerators[power], &below)?;
                let residue = if values[at].negative { l.neg(&residue) } else { residue };
                numerators.push(self.orbit_numerator(*a, residue, &tree.leaves()[at])?);
            }
            tree.sum_of_fractions(k, numerators)
        };
        (0..=shape.index).map(interpolate).try_vec()
    }

    /// `a` and its images under Frobenius's map over K, which multiplies logarithms by |K|.
    fn conjugates(&self, a: u32) -> impl Iterator<Item = u32> {
        let (order, units, zero) = (
            self.base.word_characteristic().map_or(0, |p| p.pow(self.base.prime_degree() as u32)),
            u64::from(self.large.units()),
            self.large.zero(),
        );
        let next = move |&a: &u32| Some(if a == zero { a } else { (u64::from(a) * order % units) as u32 });
        std::iter::successors(Some(a), next).take(self.degree)
    }

    /// The least elements of the first `count` orbits of full length.
    fn representatives(&self, count: usize) -> Result<Vec<u32>> {
        let (mut points, mut a) = (self.base.budget().vector(count)?, 0);
        while points.len() < count {
            self.base.budget().tick(a as usize)?;
            points.extend(self.conjugates(a).skip(1).all(|conjugate| conjugate > a).then_some(a));
            a += 1;
        }
        Ok(points)
    }

    /// That of `a`, over K.
    fn minimal_polynomial(&self, a: u32) -> Result<Vec<K::Elem>> {
        let l = self.large;
        let product =
            self.conjugates(a).try_fold(vec![l.one()], |m, root| poly::mul(l, &m, &[l.neg(&root), l.one()]))?;
        Ok(product.into_iter().map(|c| l.export(self.base, c)).collect())
    }

    /// The numerator, over the `minimal` polynomial of `a`, of the sum of the conjugates of `residue`/(x − `a`).
    /// Its coefficients are the traces of those of `residue`·`minimal`/(x − `a`).
    fn orbit_numerator(&self, a: u32, residue: u32, minimal: &[K::Elem]) -> Result<Vec<K::Elem>> {
        let (l, mut numerator) = (self.large, vec![self.base.zero(); self.degree]);
        let mut quotient = l.zero();
        for (out, c) in numerator.iter_mut().zip(&minimal[1..]).rev() {
            quotient = l.add(&l.mul(&quotient, &a)?, &l.import(self.base, c))?;
            let trace = self.conjugates(l.mul(&quotient, &residue)?).try_fold(l.zero(), |sum, c| l.add(&sum, &c))?;
            *out = l.export(self.base, trace);
        }
        poly::trim(self.base, &mut numerator);
        Ok(numerator)
    }
}
