//! A tower as a ring and as a field. Products are those of its [`Algebra`].

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::algebra::{Algebra, Coordinates, Sum};
use super::{Tower, concatenate};
use crate::control::{Error, Result, TryVec};
use crate::field::{Context, Coordinate, Costs, Field, Numerator, Ring, TableCache};
use crate::poly::arithmetic::{build, bytes, significant, trim};
use crate::poly::{Poly, add, equal, scale, sub};

impl<K: Field> Tower<K> {
    /// The element with these coordinates over the prime field.
    fn element_with(&self, a: Coordinates<Coordinate<K>>) -> Poly<K> {
        self.base.gather(a.into_vec())
    }

    pub(super) fn product(&self, a: &[K::Elem], b: &[K::Elem]) -> Result<Poly<K>> {
        match (a, b) {
            ([c], row) | (row, [c]) => scale(&self.base, row, c),
            _ => Ok(self.element_with(self.algebra.product(&self.base.spread(a), &self.base.spread(b))?)),
        }
    }

    /// `sum += a · b`, in place.
    pub(super) fn accumulate(&self, sum: &mut Poly<K>, a: &[K::Elem], b: &[K::Elem]) -> Result<()> {
        let k = &self.base;
        match (a, b) {
            ([], _) | (_, []) => {}
            ([c], row) | (row, [c]) => {
                sum.resize(sum.len().max(row.len()), k.zero());
                k.add_multiple(sum, c, row)?;
            }
            _ if sum.is_empty() => *sum = self.product(a, b)?,
            _ => {
                let product = self.product(a, b)?;
                sum.resize(sum.len().max(product.len()), k.zero());
                for (sum, c) in sum.iter_mut().zip(&product) {
                    *sum = k.add(sum, c)?;
                }
            }
        }
        trim(k, sum);
        Ok(())
    }
}

impl<K: Field> Ring for Tower<K> {
    type Elem = Poly<K>;

    #[inline]
    fn context(&self) -> &Context {
        self.base.context()
    }

    #[inline]
    fn zero(&self) -> Poly<K> {
        Vec::new()
    }

    fn one(&self) -> Poly<K> {
        vec![self.base.one()]
    }

    fn small(&self, n: i64) -> Poly<K> {
        self.embed(self.base.small(n))
    }

    fn integer(&self, n: &BigInt) -> Result<Poly<K>> {
        Ok(self.embed(self.base.integer(n)?))
    }

    #[inline]
    fn is_zero(&self, a: &Poly<K>) -> bool {
        a.is_empty()
    }

    #[inline]
    fn is_one(&self, a: &Poly<K>) -> bool {
        matches!(&a[..], [c] if self.base.is_one(c))
    }

    fn equal(&self, a: &Poly<K>, b: &Poly<K>) -> bool {
        equal(&self.base, a, b)
    }

    fn neg(&self, a: &Poly<K>) -> Poly<K> {
        a.iter().map(|c| self.base.neg(c)).collect()
    }

    fn add(&self, a: &Poly<K>, b: &Poly<K>) -> Result<Poly<K>> {
        add(&self.base, a, b)
    }

    fn sub(&self, a: &Poly<K>, b: &Poly<K>) -> Result<Poly<K>> {
        sub(&self.base, a, b)
    }

    fn mul(&self, a: &Poly<K>, b: &Poly<K>) -> Result<Poly<K>> {
        self.product(a, b)
    }

    fn add_product(&self, sum: &mut Poly<K>, a: &Poly<K>, b: &Poly<K>) -> Result<()> {
        self.accumulate(sum, a, b)
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Poly<K>, &'a Poly<K>)>) -> Result<Poly<K>>
    where
        Self::Elem: 'a,
    {
        let mut sum = Sum::new(&self.algebra);
        for (a, b) in pairs {
            sum.add(&self.base.spread(a), &self.base.spread(b))?;
        }
        Ok(self.element_with(sum.finish()?))
    }

    fn pow(&self, a: &Poly<K>, exponent: u64) -> Result<Poly<K>> {
        match &a[..] {
            [c] => Ok(self.embed(self.base.pow(c, exponent)?)),
            _ => self.pow_big(a, &exponent.into()),
        }
    }

    fn heap_bytes(&self, a: &Poly<K>) -> usize {
        bytes(&self.base, a) as usize
    }

    fn costs(&self, a: &Poly<K>, b: &Poly<K>) -> Costs {
        self.algebra.product_costs(&self.base.spread(a), &self.base.spread(b))
    }

    fn fast_product(&self, a: &[Poly<K>], b: &[Poly<K>], len: usize) -> Result<Vec<Poly<K>>> {
        let (k, square) = (&self.base, std::ptr::eq(a, b));
        let [a, b] = [a, if square { &[] } else { b }].map(|f| f.iter().map(|c| k.spread(c)).collect::<Vec<_>>());
        let product =
            self.algebra.kronecker((a.len(), &|at| &a[at]), (!square).then_some((b.len(), &|at| &b[at])), len)?;
        let mut out = self.budget().vector(len)?;
        for c in product {
            self.budget().tick(out.len())?;
            out.push(self.element_with(c));
        }
        Ok(out)
    }
}

impl<K: Field> Field for Tower<K> {
    type Numerators = Algebra<K::Prime>;
    type Prime = K::Prime;

    const ALWAYS_FINITE: bool = K::ALWAYS_FINITE;
    const PRIME: bool = false;
    const NESTED: bool = !K::PRIME;
    const TABULATED: bool = K::ALWAYS_FINITE && K::PRIME;

    fn table_cache(&self) -> Option<&TableCache> {
        self.top.as_ref().map(|top| &top.tables)
    }

    #[inline]
    fn is_finite(&self) -> bool {
        self.base.is_finite()
    }

    #[inline]
    fn numerators(&self) -> &Self::Numerators {
        &self.algebra
    }

    /// If the budget refuses the work, this is `a` over 1, which has the same value.
    fn to_fraction(&self, a: &Poly<K>) -> (Numerator<Self>, Numerator<Self>) {
        let (ring, coordinates) = (&self.algebra, self.base.spread(a));
        let cleared = self
            .denominator(a)
            .ok()
            .flatten()
            .and_then(|d| Some((ring.product(&coordinates, &d).ok()?, d.into_owned())));
        cleared.unwrap_or_else(|| (Coordinates::from_slice(ring.base(), &coordinates), ring.one()))
    }

    #[inline]
    fn denominator<'a>(&self, a: &'a Poly<K>) -> Result<Option<Cow<'a, Numerator<Self>>>> {
        Ok(if self.is_finite() { None } else { self.algebra.denominator(&self.base.spread(a))?.map(Cow::Owned) })
    }

    fn fraction(&self, numerator: &Numerator<Self>, denominator: &Numerator<Self>) -> Result<Poly<K>> {
        let k = self.algebra.base();
        match denominator {
            Coordinates::One(d) if k.is_one(d) => Ok(self.base.gather(numerator.to_vec())),
            Coordinates::One(d) => Ok(self.base.gather(scale(k, numerator, &k.inv(d)?)?)),
            _ => self.div(&self.base.gather(numerator.to_vec()), &self.base.gather(denominator.to_vec())),
        }
    }

    fn common_factor(&self, a: &Numerator<Self>, b: &Numerator<Self>) -> Result<Numerator<Self>> {
        if self.is_finite() { Ok(self.algebra.one()) } else { self.algebra.common_factor(a, b) }
    }

    fn cancel(&self, a: &Numerator<Self>, factor: &Numerator<Self>) -> Result<Numerator<Self>> {
        match factor {
            _ if self.is_finite() => Ok(a.clone()),
            Coordinates::One(factor) if !self.algebra.base().is_one(factor) => self.algebra.cancel(a, factor),
            _ => Ok(a.clone()),
        }
    }

    fn prime_field(&self) -> &K::Prime {
        self.algebra.base()
    }

    fn spread<'a>(&self, a: &'a [Poly<K>]) -> Cow<'a, [Coordinate<K>]> {
        if let [only] = a {
            return self.base.spread(only);
        }
        let mut out = Vec::new();
        for (at, c) in a.iter().enumerate() {
            out.resize(at * self.prime_degree(), self.prime_field().zero());
            out.extend_from_slice(&self.base.spread(c));
        }
        Cow::Owned(out)
    }

    fn gather(&self, coordinates: Vec<Coordinate<K>>) -> Vec<Poly<K>> {
        let element = |piece| self.base.gather(significant(self.prime_field(), piece).to_vec());
        coordinates.chunks(self.prime_degree()).map(element).collect()
    }

    fn prime_moduli(&self) -> Vec<Vec<Coordinate<K>>> {
        self.algebra.moduli()
    }

    /// In a product of fields too, this succeeds for every unit.
    fn inv(&self, a: &Poly<K>) -> Result<Poly<K>> {
        self.inverse(a)?.ok_or_else(|| Error::internal("division by zero"))
    }

    fn characteristic(&self) -> BigUint {
        self.base.characteristic()
    }

    fn word_characteristic(&self) -> Option<u64> {
        self.base.word_characteristic()
    }

    fn order(&self) -> Option<BigUint> {
        Some(self.base.order()?.pow(self.degree() as u32))
    }

    fn prime_degree(&self) -> usize {
        self.algebra.degree()
    }

    fn unflatten(&self, coordinates: &[BigRational]) -> Result<Poly<K>> {
        let pieces: Vec<_> = coordinates.chunks(self.base.prime_degree()).collect();
        build(&self.base, pieces.len(), |at| self.base.unflatten(pieces[at]))
    }

    fn flatten(&self, a: &Poly<K>) -> Result<Vec<BigRational>> {
        let rationals = crate::field::Rationals::new(self.context().clone());
        concatenate(&rationals, a.len(), self.base.prime_degree(), |at| self.base.flatten(&a[at]))
    }

    fn flat_moduli(&self) -> Result<Vec<Vec<Vec<BigRational>>>> {
        let mut moduli = self.base.flat_moduli()?;
        for storey in self.storeys() {
            moduli.push(storey.modulus().iter().map(|c| self.flatten(c)).try_vec()?);
        }
        Ok(moduli)
    }
}
