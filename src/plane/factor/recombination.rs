//! From the factors fᵢ over K[[x]] to those in K[x, y], by linear algebra (Belabas, van Hoeij, Klüners and Steel,
//! "Factoring polynomials over global fields"; Lecerf, "New recombination algorithms for bivariate polynomial
//! factorization based on Hensel lifting").
//!
//! For a true factor G, the polynomial y·F·G_y/G lies in the polygon of F, and it is the sum of the y·F·fᵢ′/fᵢ for the
//! fᵢ that divide G. So its vector of zeros and ones solves the equations of every place outside the polygon. Two fᵢ on
//! which all solutions agree therefore divide the same G. A divisor of F that is made of one such group is irreducible.

use super::digits::{Digits, add_product, digits_at};
use super::group::{Fibre, Group, join};
use super::kernel::{Kernel, element_bytes};
use super::lifting;
use super::schedule::Schedule;
use crate::control::{Result, TryVec};
use crate::field::{Field, Ring};
use crate::plane::{Terms, degrees};
use crate::poly;
use crate::series::Term;

/// The first round takes this many more equations than there are groups.
const SPARE_EQUATIONS: usize = 4;
/// In a small characteristic many equations hold by chance or repeat others, so it takes this many times more.
const SMALL_CHARACTERISTIC: usize = 5;

/// Joins the groups of a smooth `fibre` until each is an irreducible factor of `f`, and returns those in their order.
/// The field is finite, and `f` is separable in y and has no factor in x alone.
pub(super) fn factors<K: Field>(k: &K, f: &[Term<K::Elem>], fibre: &mut Fibre<K::Elem>) -> Result<Vec<Terms<K>>> {
    let is_small = k.word_characteristic().is_some_and(|p| p <= degrees(f).1 as u64);
    let equations = (fibre.groups.len() + SPARE_EQUATIONS) * if is_small { SMALL_CHARACTERISTIC } else { 1 };
    let (mut schedule, mut failed_count) = (Schedule::new(f, equations), 0);
    while fibre.groups.len() > 1 {
        k.budget().report(0, schedule.precision as u64);
        // Two groups are two factors or one, and lifting them says which. It may cost no more than the equations.
        let mut dimension = fibre.groups.len();
        if dimension > 2 || 2 * schedule.precision <= degrees(f).0 as usize {
            let kernel = solutions(k, f, fibre, &schedule)?;
            join(k, &mut fibre.groups, &|first, second| kernel.agrees(k.prime_field(), first, second))?;
            dimension = kernel.dimension();
        }
        // With fewer solutions than groups, some group is no factor yet.
        let count = fibre.groups.len();
        if count > 1 && count == dimension && count != failed_count {
            match lifting::divisors(k, f, &fibre.abscissa, &fibre.groups)? {
                Some(found) => return Ok(found),
                None if count == 2 => join(k, &mut fibre.groups, &|_, _| true)?,
                None => failed_count = count,
            }
        }
        if fibre.groups.len() > 1 {
            schedule.advance()?;
        }
    }
    Ok(vec![f.to_vec()])
}

/// The combinations of the groups, over the prime field, that solve the equations of this round.
fn solutions<K: Field>(
    k: &K,
    f: &[Term<K::Elem>],
    fibre: &Fibre<K::Elem>,
    schedule: &Schedule,
) -> Result<Kernel<K::Prime>> {
    let (prime, count) = (k.prime_field(), fibre.groups.len());
    let _charge = lifting::reserve(k, f, schedule.precision)?;
    let digits = digits_at(k, f, &fibre.abscissa, schedule.precision)?;
    let lifted = lifting::local_factors(k, digits, &fibre.groups)?;
    let digit_bytes = size_of::<Vec<K::Elem>>() as u128 + schedule.rows as u128 * element_bytes(k);
    let _charge = k.budget().hold(2 * count as u128 * schedule.precision as u128 * digit_bytes)?;
    let derivatives = logarithmic_derivatives(k, &lifted, &fibre.groups, schedule)?;

    let mut kernel = Kernel::new(prime, count)?;
    for row in 0..schedule.rows {
        for column in schedule.columns(row) {
            let mut equations = vec![vec![prime.zero(); count]; k.prime_degree()];
            for (at, entry) in derivatives.iter().map(|digits| digits[column].get(row..=row)).enumerate() {
                for (equation, c) in equations.iter_mut().zip(k.spread(entry.unwrap_or(&[])).iter()) {
                    equation[at] = c.clone();
                }
            }
            equations.iter().try_for_each(|equation| kernel.restrict(prime, equation))?;
            if kernel.dimension() == 1 {
                return Ok(kernel);
            }
        }
    }
    Ok(kernel)
}

/// The top rows of each y·F·fᵢ′/fᵢ, the highest first. They depend only on the top rows of the factors.
fn logarithmic_derivatives<K: Field>(
    k: &K,
    lifted: &[Digits<K>],
    groups: &[Group<K::Elem>],
    schedule: &Schedule,
) -> Result<Vec<Digits<K>>> {
    let top_rows = |at: usize, is_derivative: bool| -> Result<Digits<K>> {
        let of_digit = |digit: &Vec<K::Elem>| {
            let coefficient = |y: usize| match digit.get(y) {
                Some(c) if is_derivative => k.mul(c, &k.small(y as i64)),
                found => Ok(found.map_or_else(|| k.zero(), Clone::clone)),
            };
            let mut top = (0..=groups[at].degree).rev().take(schedule.rows).map(coefficient).try_vec()?;
            poly::trim(k, &mut top);
            Ok(top)
        };
        lifted[at].iter().map(of_digit).try_vec()
    };
    let times = |a: &Digits<K>, b: &Digits<K>| -> Result<Digits<K>> {
        let mut product = k.budget().filled(schedule.precision, Vec::new())?;
        add_product(k, &mut product, [a, b], 0)?;
        for digit in &mut product {
            digit.truncate(schedule.rows);
            poly::trim(k, digit);
        }
        Ok(product)
    };
    // The cofactor of a factor is the product of those before it and of those after it.
    let mut afterwards = vec![vec![vec![k.one()]]];
    for at in (1..groups.len()).rev() {
        afterwards.push(times(&afterwards[afterwards.len() - 1], &top_rows(at, false)?)?);
    }
    let (mut before, mut derivatives) = (vec![vec![k.one()]], Vec::new());
    for (at, after) in afterwards.into_iter().rev().enumerate() {
        derivatives.push(times(&times(&before, &top_rows(at, true)?)?, &after)?);
        if at + 1 < groups.len() {
            before = times(&before, &top_rows(at, false)?)?;
        }
    }
    Ok(derivatives)
}
