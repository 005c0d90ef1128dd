//! The singular points of a curve with few terms, or with few powers of y, with no discriminant.
//!
//! Off the axes they are the common zeros of F, x·∂F/∂x and y·∂F/∂y. These have the same monomials, so linear algebra
//! leaves a monomial if F has three terms, and binomials if it has four. Euclid's algorithm then eliminates y. The
//! points on the lines y = 0 and y = ∞ are read from two coefficients of F, and the fibres x = 0 and x = ∞ are always
//! examined.

use super::axes::{self, Axis};
use super::elimination::{Euclid, common_roots, echelon_form};
use super::fibre::fibres;
use super::points::{Detail, Singularities, Tally};
use crate::control::{Result, Status, TryVec, limits};
use crate::field::Field;
use crate::plane::resultant::Shape;
use crate::plane::{self, Terms, degrees, exchanged, moved};
use crate::poly::{self, Extensible};
use crate::series::{Term, rows};

/// Elimination is tried on a curve with at most this many terms, or with a derivative that has at most so many rows.
const FEW_TERMS: usize = 64;
const FEW_ROWS: usize = 3;
/// Up to this many terms, the three equations are combined first.
const COMBINED_TERMS: usize = 8;
/// Elimination may take one operation on terms for this many steps of the resultant, which is a tenth of its time.
const STEPS_PER_OPERATION: u64 = 1000;
/// And however dear the resultant is, it takes no more than the first number plus the second for each term of F.
const MOST_WORK: u64 = 1 << 16;
const MOST_WORK_PER_TERM: u64 = 256;
/// To factor a polynomial and examine its places costs this many steps of the resultant, times its degree squared.
const STEPS_PER_PLACE: u64 = 200;

/// A monic polynomial that vanishes at the abscissa of each singular point off the axes.
pub(super) struct Abscissae<E>(pub Vec<E>);

/// Whether a derivative of `f` has few powers of x, so that x could be eliminated.
pub(super) fn has_few_columns<K: Field>(k: &K, f: &[Term<K::Elem>]) -> bool {
    let is_few = |exponent: &dyn Fn(&Term<K::Elem>) -> i64| {
        let mut seen = Vec::new();
        f.iter().filter(|term| survives(k, exponent(term))).all(|term| {
            seen.extend((!seen.contains(&term.x)).then_some(term.x));
            seen.len() <= FEW_ROWS
        })
    };
    is_few(&|term| term.x) || is_few(&|term| term.y)
}

/// Whether a power with this `exponent` has a nonzero derivative.
fn survives<K: Field>(k: &K, exponent: i64) -> bool {
    exponent > 0 && !k.is_wild(exponent as u64)
}

/// Whether `f` has few terms, or a derivative with few powers of y.
pub(super) fn may_suit<K: Field>(k: &K, f: &[Term<K::Elem>]) -> bool {
    let of_y = rows(f).filter(|row| survives(k, row[0].y)).count();
    let of_x = rows(f).filter(|row| row.iter().any(|term| survives(k, term.x))).count();
    f.len() <= FEW_TERMS || of_x.min(of_y) <= FEW_ROWS
}

/// Roughly, the steps of Euclid's algorithm that the discriminant of `f` takes.
pub(super) fn resultant_steps<K: Field>(k: &K, f: &[Term<K::Elem>]) -> u64 {
    let (width, degree) = degrees(f);
    let shape = Shape::new([f, f], 0);
    let is_possible = shape.is_within_limits() && limits::check_curve_degree(width.max(degree) as u64).is_ok();
    // A number field of high degree has that resultant in each of its residue fields, which must be found first. But
    // its inverses are dear too, so that favours only an elimination that ends at once.
    let is_favoured = !k.is_finite() && k.prime_degree() >= poly::HIGH_DEGREE && (f.len() <= 3 || rows(f).count() <= 2);
    let per_step = if is_favoured { k.prime_degree().pow(2) as u64 } else { 1 };
    if is_possible { shape.len.saturating_mul(shape.steps([f, f]) as u64).saturating_mul(per_step) } else { u64::MAX }
}

impl<E: Clone> Abscissae<E> {
    /// Those of `f`, if they come more quickly than its discriminant. Then no factor of `f` but a monomial is repeated,
    /// since that would divide each polynomial of the ideal.
    pub fn of<K: Field<Elem = E>>(k: &K, f: &[Term<E>]) -> Result<Option<Self>> {
        // On a small curve the points cost more than the discriminant, so little could be saved.
        let steps = resultant_steps(k, f);
        if steps / STEPS_PER_OPERATION <= 3 * f.len() as u64 { Ok(None) } else { Abscissae::within(k, f, steps) }
    }

    /// The same, if they come more quickly than a discriminant that takes so many `steps`.
    pub fn within<K: Field<Elem = E>>(k: &K, f: &[Term<E>], steps: u64) -> Result<Option<Self>> {
        // The three equations must be written first. In characteristic 0 the discriminant takes several primes.
        let setup = f.len() as u64 * if k.is_finite() { 3 } else { 1 };
        if degrees(f).1 <= 1 || !may_suit(k, f) || steps / STEPS_PER_OPERATION <= setup {
            return Ok(None);
        }
        let [along_x, along_y] = plane::gradient(k, f)?;
        let mut system =
            vec![f.to_vec(), moved(k, &along_x, &|x, y| (x + 1, y))?, moved(k, &along_y, &|x, y| (x, y + 1))?];
        if f.len() <= COMBINED_TERMS {
            system.extend(echelon_form(k, system.clone())?);
        }
        let work = (steps / STEPS_PER_OPERATION).min(MOST_WORK + MOST_WORK_PER_TERM * f.len() as u64);
        let eliminated = Euclid::run(k, &system, work)?.free_of_y;
        let in_y = eliminated.iter().map(|g| exchanged(k, g)).try_vec()?;
        let common = match common_roots(k, &in_y) {
            // The other orientation, a reduction or a resultant may still find fewer.
            Err(error) if error.status() == Status::Limit => return k.budget().checkpoint().map(|()| None),
            common => without_bare_fibres(k, f, common?)?,
        };
        let cost = (common.len() as u64).pow(2).saturating_mul(STEPS_PER_PLACE);
        Ok((!common.is_empty() && cost <= steps).then_some(Abscissae(common)))
    }

    /// The singular points of `f`, which has no factor in x alone; none if y² divides it.
    pub fn singularities<K: Extensible<Elem = E>>(
        &self,
        k: &K,
        f: &[Term<E>],
        detail: Detail,
    ) -> Result<Option<Singularities<E>>> {
        let on_axes = [Axis::Zero.singular_places(k, f)?, Axis::Infinity.singular_places(k, f)?];
        if on_axes[0].is_empty() {
            return Ok(None);
        }
        let (mut candidates, mut unlisted) = (vec![self.0.clone()], Tally::default());
        match detail {
            Detail::Points => candidates.extend(on_axes),
            Detail::Sums => unlisted = axes::settle(k, f, on_axes, &mut candidates)?,
        }
        Ok(Some(Singularities { fibres: fibres(k, f, &candidates)?, double_points: Vec::new(), unlisted }))
    }
}

/// `places` without those over which only the first or the last row of `f` is left: their points lie on the axes.
fn without_bare_fibres<K: Field>(k: &K, f: &[Term<K::Elem>], mut places: Vec<K::Elem>) -> Result<Vec<K::Elem>> {
    if places.len() <= 2 {
        return Ok(places);
    }
    let all: Vec<Terms<K>> = rows(f).map(|row| moved(k, row, &|x, _| (0, x))).try_vec()?;
    for others in [&all[1..], &all[..all.len() - 1]].into_iter().filter(|others| !others.is_empty()) {
        places = poly::coprime_part(k, &places, &common_roots(k, others)?)?;
    }
    Ok(places)
}
