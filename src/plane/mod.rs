//! K[x, y], over any field: contents, gcds, resultants and factorisation.

mod evaluation;
pub(crate) mod factor;
mod gcd;
pub(crate) mod integral;
pub(crate) mod lifts;
pub(crate) mod resultant;
mod terms;

pub(crate) use evaluation::{evaluate, row_at, value_at};
pub(crate) use gcd::{content, divided, gcd, primitive_part, quotient, repeated_part, squarefree_parts};
pub(crate) use terms::{
    Axis, Terms, bytes, degrees, dense, derivative, embedded, exchanged, gradient, moved, power, product, product_of,
    scaled, sparse, total_degree, with_coefficients, without_monomial,
};
