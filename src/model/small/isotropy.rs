//! A zero of a ternary quadratic form over Q, after Simon, "Solving quadratic equations using reduced unimodular
//! quadratic forms", Math. Comp. 74 (2005).
//!
//! Passing to sublattices takes each prime out of the determinant, unless the form has no zero at that prime.
//! A reduced form of determinant ±1 then has a small zero, unless it is definite.

use std::array::from_fn;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::change::{Change, Triple, cross, dot, nearest};
use super::pieces::{pieces, proper_factor, seems_prime};
use crate::control::{Error, Result, TryVec};
use crate::field::{Context, Integers, LongField, Ring, WordPrime};
use crate::poly::{Factoring, Number, Scalars};

const AXES: [usize; 3] = [0, 1, 2];

pub(in crate::model) enum Isotropy {
    /// A zero, in the new basis.
    Vector(Triple),
    /// It is proved that there is none.
    None,
    /// The determinant could not be factored.
    Unknown,
}

/// A symmetric matrix with no common factor, which is a multiple of the given one in a new `basis`.
struct Form<'a> {
    z: &'a Integers,
    gram: [Triple; 3],
    basis: Change,
}

/// A basis in which the nondegenerate form with this `gram` matrix is small, and a zero of it there.
pub(in crate::model) fn isotropic_vector(context: &Context, gram: [Triple; 3]) -> Result<(Change, Isotropy)> {
    let z = &Integers::new(context.clone());
    let mut form = Form { z, gram, basis: Change::identity() }.changed(&Change::identity())?;
    let has_none = form.minimise(form.is_definite())?;
    let isotropy = match form.reduce()? {
        Some(vector) => Isotropy::Vector(vector),
        None if has_none => Isotropy::None,
        None => Isotropy::Unknown,
    };
    Ok((form.basis, isotropy))
}

impl<'a> Form<'a> {
    fn determinant(&self) -> BigInt {
        Change(self.gram.clone()).determinant()
    }

    /// The determinant without the row and the column `left_out`.
    fn minor(&self, left_out: usize) -> BigInt {
        cross(&self.gram[(left_out + 1) % 3], &self.gram[(left_out + 2) % 3])[left_out].clone()
    }

    fn is_definite(&self) -> bool {
        self.minor(2).is_positive() && (&self.gram[0][0] * self.determinant()).is_positive()
    }

    /// The linear form that pairs with `vector`.
    fn polar(&self, vector: &Triple) -> Triple {
        self.gram.each_ref().map(|row| dot(row, vector))
    }

    fn changed(&self, change: &Change) -> Result<Form<'a>> {
        self.z.budget().checkpoint()?;
        let polars = change.0.each_ref().map(|vector| self.polar(vector));
        let mut gram: [Triple; 3] = from_fn(|i| from_fn(|j| dot(&polars[i], &change.0[j])));
        if !change.determinant().magnitude().is_one() || self.basis.0 == Change::identity().0 {
            let common = gram.iter().flatten().try_fold(BigInt::ZERO, |common, c| self.z.gcd(&common, c))?;
            gram.iter_mut().flatten().for_each(|c| *c /= &common);
        }
        Ok(Form { z: self.z, gram, basis: self.basis.then(change) })
    }

    /// Passes to the lattice on which the linear `forms` vanish modulo `modulus`, if that lowers the determinant.
    fn shrink(&mut self, forms: &[Triple], modulus: &BigInt) -> Result<bool> {
        let smaller = self.changed(&Change::kernel(self.z, forms, &AXES, modulus)?)?;
        let is_smaller = smaller.determinant().magnitude() < self.determinant().magnitude();
        if is_smaller {
            *self = smaller;
        }
        Ok(is_smaller)
    }

    /// Lowers the determinant as far as it can. Returns whether the form is proved to have no zero, or `has_none` already.
    fn minimise(&mut self, mut has_none: bool) -> Result<bool> {
        let (z, mut hints) = (self.z, Vec::from_iter(AXES.map(|at| self.gram[at][at].clone())));
        loop {
            // The primes of these minors are those modulo which the rank is 1.
            let cofactors = AXES.map(|at| cross(&self.gram[at], &self.gram[(at + 1) % 3]));
            hints.push(cofactors.iter().flatten().try_fold(BigInt::ZERO, |common, c| z.gcd(&common, c))?);
            let (before, mut composite) = (self.determinant(), Vec::new());
            let moduli = pieces(z, &[&before], &hints)?;
            for modulus in &moduli {
                while self.shrink(&self.gram.clone(), modulus)? {}
                if !(self.determinant() % modulus).is_zero() {
                    continue;
                }
                if self.is_anisotropic_at(modulus)? {
                    has_none = true;
                } else if !seems_prime(modulus) || !self.split(modulus)? {
                    composite.push(modulus);
                }
            }
            let mut factors = Vec::new();
            for modulus in composite.into_iter().filter(|_| !has_none && self.determinant() == before) {
                factors.extend(proper_factor(z, modulus)?);
            }
            if self.determinant() == before && factors.is_empty() {
                return Ok(has_none);
            }
            hints = [moduli, factors].concat();
        }
    }

    /// Whether some prime of `modulus` is shown to leave no zero. It need not be known.
    ///
    /// Let the odd `modulus` be prime to the rest of the determinant, and let a minor m have the Jacobi symbol (−m) = −1.
    /// Then −m is no square modulo some prime p that has an odd exponent in the determinant. Over Q_p the form is then
    /// ⟨a, b, p·c⟩ for units with ab = m, which has no zero.
    fn is_anisotropic_at(&self, modulus: &BigInt) -> Result<bool> {
        let is_simple = modulus.is_odd() && self.z.gcd(&(self.determinant() / modulus), modulus)?.is_one();
        AXES.iter()
            .try_fold(false, |found, &at| Ok(found || is_simple && jacobi(self.z, &-self.minor(at), modulus)? < 0))
    }

    /// Takes out a `prime` modulo which the form is a product of two linear forms, by passing to the zeros of one.
    fn split(&mut self, prime: &BigInt) -> Result<bool> {
        let Some(left_out) = AXES.into_iter().find(|&at| !(self.minor(at) % prime).is_zero()) else { return Ok(false) };
        let (i, j, mut zero) = ((left_out + 1) % 3, (left_out + 2) % 3, Triple::default());
        let (context, quadratic) =
            (self.z.context().clone(), [self.gram[j][j].clone(), &self.gram[i][j] * 2, self.gram[i][i].clone()]);
        let root = match u64::try_from(prime) {
            _ if (&quadratic[2] % prime).is_zero() => None,
            Ok(p) => root(&WordPrime::new(context, p), &quadratic)?,
            Err(_) => root(&LongField::with_characteristic(context, Some(prime)), &quadratic)?,
        };
        (zero[i], zero[j]) = root.map_or((BigInt::one(), BigInt::ZERO), |root| (root, BigInt::one()));
        self.shrink(&[self.polar(&zero)], prime)
    }

    /// Reduces the form by the LLL algorithm, with absolute values. Returns a zero, if one turns up.
    fn reduce(&mut self) -> Result<Option<Triple>> {
        let is_less = |a: &BigInt, b: &BigInt| a.magnitude() * 100u8 < b.magnitude() * 99u8;
        loop {
            let ([first, second, _], minor) = (&self.gram, self.minor(2));
            if first[0].is_zero() || minor.is_zero() {
                let sum =
                    if first[0].is_zero() { [BigInt::one(), BigInt::ZERO] } else { [-&first[1], first[0].clone()] };
                return Ok(Some([sum[0].clone(), sum[1].clone(), BigInt::ZERO]));
            }
            let along_second = nearest(&(&first[0] * &second[2] - &first[1] * &first[2]), &minor);
            let along_first = nearest(&(&first[2] - &along_second * &first[1]), &first[0]);
            let change = Change::identity().add(2, -along_second, 1).add(2, -along_first, 0);
            *self = self.changed(&change.add(1, -nearest(&first[1], &first[0]), 0))?;
            if is_less(&self.gram[1][1], &self.gram[0][0]) {
                *self = self.changed(&Change::identity().swap(0, 1))?;
            } else if is_less(&self.minor(1), &self.minor(2)) {
                *self = self.changed(&Change::identity().swap(1, 2))?;
            } else {
                break;
            }
        }
        let small =
            (1..125).map(|code: i32| [code / 25, code / 5 % 5, code % 5].map(|digit| ((digit + 2) % 5 - 2).into()));
        let zero = small.into_iter().find(|vector: &Triple| dot(&self.polar(vector), vector).is_zero());
        match zero {
            None if self.determinant().magnitude().is_one() && !self.is_definite() => {
                Err(Error::internal("a conic hides its point"))
            }
            zero => Ok(zero),
        }
    }
}

/// A root of the polynomial of degree 2 with these coefficients.
fn root<K: Scalars>(k: &K, coefficients: &Triple) -> Result<Option<BigInt>> {
    let quadratic = coefficients.iter().map(|c| k.integer(c)).try_vec()?;
    let (factor, mut root) = (k.factor(&crate::poly::monic(k, &quadratic)?)?.swap_remove(0).0, BigInt::ZERO);
    k.split(&k.neg(&factor[0]), 0, &mut |_, number| {
        root = match number {
            Number::Word(word) => word.into(),
            Number::Long(fraction) => fraction.0,
        };
        Ok(())
    })?;
    Ok((factor.len() == 2).then_some(root))
}

/// The Jacobi symbol of `a` over the odd, positive `n`.
fn jacobi(z: &Integers, a: &BigInt, n: &BigInt) -> Result<i32> {
    let (mut a, mut n, mut sign) = (a.mod_floor(n), n.clone(), 1);
    while let Some(twos) = a.trailing_zeros() {
        z.budget().checkpoint()?;
        a >>= twos;
        // 2 is no square modulo 8k ± 3, and the two symbols differ if both numbers are 4k + 3.
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (&n % &a, a);
    }
    Ok(if n.is_one() { sign } else { 0 })
}
