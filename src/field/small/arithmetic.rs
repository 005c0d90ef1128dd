//! A [`SmallField`] as a ring and as a field.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::{BATCH, SmallField, ZERO, digits};
use crate::control::{Error, Result, TryVec};
use crate::field::{Context, Costs, Field, Ring, WordPrime, multiply, vectorised};

impl SmallField {
    /// How many coordinates the longest of `all` has.
    fn span(&self, all: &[u32]) -> usize {
        all.iter().map(|&a| self.code(a)).max().unwrap_or(0).max(1).ilog(self.tables.p) as usize + 1
    }

    /// The first `span` coordinates of each of `all`, at their places among `stride`.
    fn packed(&self, all: &[u32], span: usize, stride: usize) -> Result<Vec<u64>> {
        let places = &self.tables.places[..span];
        let mut packed = self.budget().filled((all.len() - 1) * stride + places[span - 1] + 1, 0)?;
        for (at, (piece, &a)) in packed.chunks_mut(stride).zip(all).enumerate() {
            self.budget().tick(at)?;
            for (&place, digit) in places.iter().zip(digits(self.code(a), self.tables.p)) {
                piece[place] = digit.into();
            }
        }
        Ok(packed)
    }
}

impl Ring for SmallField {
    type Elem = u32;

    #[inline]
    fn context(&self) -> &Context {
        self.prime.context()
    }

    #[inline]
    fn zero(&self) -> u32 {
        ZERO
    }

    #[inline]
    fn one(&self) -> u32 {
        0
    }

    #[inline]
    fn small(&self, n: i64) -> u32 {
        self.with_code(self.prime.small(n) as u32)
    }

    fn integer(&self, n: &BigInt) -> Result<u32> {
        Ok(self.with_code(self.prime.integer(n)? as u32))
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == ZERO
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.logarithms().product(*a, if self.tables.p == 2 { 0 } else { self.units() / 2 })
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> Result<u32> {
        Ok(self.logarithms().sum(*a, *b))
    }

    #[inline]
    fn sub(&self, a: &u32, b: &u32) -> Result<u32> {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> Result<u32> {
        Ok(self.logarithms().product(*a, *b))
    }

    fn add_multiple(&self, sums: &mut [u32], c: &u32, row: &[u32]) -> Result<()> {
        let (logarithms, len) = (self.logarithms(), if *c == ZERO { 0 } else { sums.len().min(row.len()) });
        let ((sums, last_sums), (row, last)) = (sums[..len].as_chunks_mut(), row[..len].as_chunks());
        if !row.is_empty() {
            vectorised(
                #[inline(always)]
                || {
                    for (sums, row) in sums.iter_mut().zip(row) {
                        *sums = logarithms.sums(sums, &logarithms.products(row, &[*c; BATCH]));
                    }
                },
            );
        }
        for (sum, &a) in last_sums.iter_mut().zip(last) {
            *sum = logarithms.sum(*sum, logarithms.product(a, *c));
        }
        Ok(())
    }

    fn inner(&self, a: &[u32], b: &[u32]) -> Result<u32> {
        let (logarithms, len) = (self.logarithms(), a.len().min(b.len()));
        let ((a, last_a), (b, last_b), mut sums) = (a[..len].as_chunks(), b[..len].as_chunks(), [ZERO; BATCH]);
        for (sum, (&a, &b)) in sums.iter_mut().zip(last_a.iter().zip(last_b)) {
            *sum = logarithms.product(a, b);
        }
        if !a.is_empty() {
            vectorised(
                #[inline(always)]
                || {
                    for (a, b) in a.iter().zip(b) {
                        sums = logarithms.sums(&sums, &logarithms.products(a, b));
                    }
                },
            );
        }
        // Each sum waits for the table, so they are added in pairs.
        let mut count = len.min(BATCH);
        while count > 1 {
            (0..count / 2).for_each(|at| sums[at] = logarithms.sum(sums[at], sums[count - 1 - at]));
            count = count.div_ceil(2);
        }
        Ok(sums[0])
    }

    fn short_product(&self, a: &[u32], b: &[u32], len: usize) -> Option<Vec<u32>> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        // A longer product needs checkpoints.
        let mut product = (a.len() * b.len() <= 1 << 20).then(|| vec![ZERO; len])?;
        for (at, c) in short.iter().enumerate() {
            self.add_multiple(&mut product[at..], c, long).ok()?;
        }
        Some(product)
    }

    #[inline]
    fn pow(&self, a: &u32, exponent: u64) -> Result<u32> {
        let units = u64::from(self.units());
        Ok(if *a == ZERO && exponent > 0 { ZERO } else { (u64::from(*a) * (exponent % units) % units) as u32 })
    }

    #[inline]
    fn heap_bytes(&self, _: &u32) -> usize {
        0
    }

    fn costs(&self, _: &u32, _: &u32) -> Costs {
        Costs { plain: 2, fast: 16 * self.tables.monomials.len() as u64 }
    }

    /// By Kronecker's substitution, in one product over Z/pZ.
    fn fast_product(&self, a: &[u32], b: &[u32], len: usize) -> Result<Vec<u32>> {
        let (spans, logarithms) = ([self.span(a), self.span(b)], self.logarithms());
        let stride = self.tables.places[spans[0] - 1] + self.tables.places[spans[1] - 1] + 1;
        let _charge = self.budget().hold(16 * (a.len() + b.len()) as u128 * stride as u128)?;
        let left = self.packed(a, spans[0], stride)?;
        let right = if std::ptr::eq(a, b) { None } else { Some(self.packed(b, spans[1], stride)?) };
        let mut product = self.budget().vector(len)?;
        for piece in multiply(&self.prime, &left, right.as_ref().unwrap_or(&left), len * stride)?.chunks(stride) {
            self.budget().tick(product.len())?;
            let terms = piece.iter().zip(&self.tables.monomials);
            let terms = terms.map(|(&digit, &monomial)| logarithms.product(self.with_code(digit as u32), monomial));
            product.push(terms.fold(ZERO, |sum, term| logarithms.sum(sum, term)));
        }
        Ok(product)
    }
}

impl Field for SmallField {
    type Numerators = Self;
    type Prime = WordPrime;

    const ALWAYS_FINITE: bool = true;
    const PRIME: bool = false;

    #[inline]
    fn is_finite(&self) -> bool {
        true
    }

    fn prime_field(&self) -> &WordPrime {
        &self.prime
    }

    fn spread<'a>(&self, a: &'a [u32]) -> Cow<'a, [u64]> {
        a.iter().flat_map(|&a| digits(self.code(a), self.tables.p).take(self.prime_degree()).map(u64::from)).collect()
    }

    fn gather(&self, coordinates: Vec<u64>) -> Vec<u32> {
        let code = |digits: &[u64]| digits.iter().rfold(0, |code, &digit| code * self.tables.p + digit as u32);
        coordinates.chunks(self.prime_degree()).map(|digits| self.with_code(code(digits))).collect()
    }

    fn prime_moduli(&self) -> Vec<Vec<u64>> {
        self.tables.moduli.clone()
    }

    #[inline]
    fn numerators(&self) -> &Self {
        self
    }

    #[inline]
    fn inv(&self, a: &u32) -> Result<u32> {
        match *a {
            ZERO => Err(Error::internal("division by zero")),
            0 => Ok(0),
            a => Ok(self.units() - a),
        }
    }

    fn characteristic(&self) -> BigUint {
        self.tables.p.into()
    }

    fn word_characteristic(&self) -> Option<u64> {
        Some(self.tables.p.into())
    }

    fn order(&self) -> Option<BigUint> {
        Some((self.units() + 1).into())
    }

    #[inline]
    fn to_fraction(&self, a: &u32) -> (u32, u32) {
        (*a, self.one())
    }

    #[inline]
    fn fraction(&self, numerator: &u32, denominator: &u32) -> Result<u32> {
        self.div(numerator, denominator)
    }

    fn prime_degree(&self) -> usize {
        self.tables.places.len()
    }

    fn unflatten(&self, coordinates: &[BigRational]) -> Result<u32> {
        let words = coordinates.chunks(1).map(|c| self.prime.unflatten(c)).try_vec()?;
        Ok(self.gather(words).pop().unwrap_or(ZERO))
    }
}
