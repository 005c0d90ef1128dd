//! K[z]: arithmetic, towers of residue fields, and factorisation.
//!
//! A polynomial is the slice of its coefficients, lowest degree first, with no trailing zero.

mod arithmetic;
mod binomial;
mod division;
mod euclid;
mod extensible;
mod factoring;
mod finite;
mod gcd;
mod half_gcd;
pub(crate) mod matrix;
mod number_field;
mod patterns;
mod perfect_power;
mod primes;
mod primitive;
mod rational;
mod scalars;
mod squarefree;
#[cfg(test)]
mod tests;
mod tower;
mod tree;

pub(crate) use arithmetic::{add, bytes, derivative, equal, monic, mul, pow, scale, sub, trim};
pub(crate) use division::{div_rem, rem};
pub(crate) use extensible::Extensible;
pub(crate) use factoring::Factoring;
pub(crate) use finite::{
    degree_for_elements, distinct_degrees, element_of_code, extension as finite_extension, random_element,
};
pub(crate) use gcd::{coprime_part, divided, exact_quotient, gcd, inverse_modulo};
pub(crate) use number_field::{HIGH_DEGREE, Reduction, Residues, reductions, reductions_from, residue_fields};
pub(crate) use perfect_power::{perfect_power, prime_divisors};
pub(crate) use scalars::{Number, Scalars};
pub(crate) use squarefree::{decompose as squarefree_parts, multiplicities};
pub(crate) use tower::Tower;
pub(crate) use tree::ProductTree;

/// A polynomial over the ring `R`.
type Poly<R> = Vec<<R as crate::field::Ring>::Elem>;
/// Monic irreducible factors, with their multiplicities.
type Factors<K> = Vec<(Poly<K>, u64)>;
