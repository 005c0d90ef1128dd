//! The sections of a divisor, as the solutions of linear conditions on a vector of polynomials in x.
//!
//! [`conditions`] writes down the [`system`], from the [`coordinates`] at each place. Over a finite field, [`solve`]
//! imposes it on a reduced basis. In characteristic 0, [`modular`] does that modulo primes and verifies the result.

mod conditions;
mod coordinates;
mod modular;
mod solve;
mod system;

use super::Polynomial;
use crate::control::{Error, Result, TryVec};
use crate::field::{Field, SmallField};
use crate::plane::with_coefficients;
use crate::poly::Extensible;
use crate::poly::matrix::Lattice;
pub(super) use coordinates::in_digits;
pub(super) use system::{Frame, System, value_of_form};

/// A solution, and how many of its multiples by 1, x, x², … are solutions. Row j of `vector` is its entry j.
pub(super) struct Solution<P> {
    pub vector: P,
    pub count: i64,
}

impl<E: Clone> System<Polynomial<E>> {
    /// Solutions whose multiples are a basis of all. They depend on the space of solutions alone.
    pub fn solutions<K: Extensible<Elem = E>>(&self, k: &K) -> Result<Vec<Solution<Polynomial<E>>>> {
        if K::TABULATED
            && let Some((small, system)) = self.in_small_field(k)?
        {
            let solutions = solve::canonical(&small, &self.shape, &system.lattice(&small)?)?;
            let export = |Solution { vector, count }: Solution<Polynomial<u32>>| {
                Ok(Solution { vector: with_coefficients(k, &vector, &|&c| Ok(small.export(k, c)))?, count })
            };
            solutions.into_iter().map(export).try_vec()
        } else if K::ALWAYS_FINITE || k.is_finite() {
            solve::canonical(k, &self.shape, &self.lattice(k)?)
        } else {
            modular::solutions(k, self)
        }
    }

    /// The dimension of the space of solutions.
    pub fn dimension<K: Extensible<Elem = E>>(&self, k: &K) -> Result<i64> {
        if K::TABULATED
            && let Some((small, system)) = self.in_small_field(k)?
        {
            return Ok(solve::dimension(&self.shape, &system.lattice(&small)?));
        } else if K::ALWAYS_FINITE || k.is_finite() {
            return Ok(solve::dimension(&self.shape, &self.lattice(k)?));
        }
        // The dimension is at least the Euler characteristic, and at most what it is modulo a prime.
        let least = self.shape.euler_characteristic.max(0);
        if modular::dimension_bound(k, self)? == least {
            return Ok(least);
        }
        Ok(modular::solutions(k, self)?.iter().map(|solution| solution.count).sum())
    }

    fn lattice<'a, K: Field<Elem = E>>(&self, k: &'a K) -> Result<Lattice<'a, K>> {
        solve::lattice(k, self)?.ok_or_else(wrong_degrees)
    }

    /// The system over a copy of `k` that has one word for an element, if that pays.
    fn in_small_field<K: Field<Elem = E>>(&self, k: &K) -> Result<Option<(SmallField, System<Polynomial<u32>>)>> {
        let mut terms = 0;
        self.map(&mut |polynomial| {
            terms += polynomial.len();
            Ok(())
        })?;
        let Some(small) = SmallField::serving(k, terms * self.shape.rank.pow(2))? else { return Ok(None) };
        let system = self.map(&mut |polynomial| with_coefficients(&small, polynomial, &|c| Ok(small.import(k, c))))?;
        Ok(Some((small, system)))
    }
}

fn wrong_degrees() -> Error {
    Error::internal("the degrees of a reduced basis contradict the Riemann–Roch theorem")
}
