//! Integral bases: of K[x], or of one place of K(x), in K(x)[y]/(F). `docs/methods/integral-bases.md` has the proofs.
//!
//! Each singular place gives a triangular basis of its own, made of key polynomials and factors ([`max_min`],
//! [`products`], [`local`]), which [`place`] writes over K[x]. Nodes and cusps give theirs together ([`double_points`]).
//! Then [`assembly`] joins the places by the Chinese remainder theorem, and [`hermite`] reduces each element.

mod assembly;
mod double_points;
mod hermite;
pub(crate) mod in_x;
mod local;
mod max_min;
mod place;
mod products;
pub(crate) mod ratio;
mod sites;

use super::{Curve, is_separable, repeated_factor};
use crate::control::{Budget, Error, Result, Status, limits, parallel};
use crate::field::{Field, Ring};
use crate::local::Abscissa;
use crate::plane::{self, degrees};
use crate::poly::{Extensible, Factoring};
use crate::series::{Series, Term, Window, collect_terms};
pub(crate) use hermite::lowest_terms;
use local::Coordinates;
pub(crate) use place::over_k;
use sites::Site;
pub(crate) use sites::Sites;

/// What one element takes in an answer and its report, before its terms.
const ELEMENT_BYTES: u128 = 700;
/// A term is held this many times over: in a series, in the answer, and as text.
const COPIES: u128 = 3;

/// A basis in Hermite's normal form.
pub(crate) struct Basis<K: Field> {
    /// By rising degree in y.
    pub elements: Vec<Quotient<K>>,
    /// The places that divide the index, with their exponents.
    pub index: Vec<(Abscissa<K::Elem>, u64)>,
}

pub(crate) struct Quotient<K: Field> {
    pub numerator: Series<K>,
    /// Monic, in x alone, and prime to the numerator.
    pub denominator: Series<K>,
}

/// The basis over K[x].
pub(crate) fn whole<K: Extensible>(curve: &Curve<K>) -> Result<Basis<K>> {
    let (k, f) = (curve.k, curve.terms);
    let (width, degree) = degrees(f);
    limits::check_curve_degree(width.max(degree) as u64)?;
    check(k, f)?;
    let primitive = plane::primitive_part(k, f)?;
    let Sites { places, double_points } = Sites::of(curve, &primitive)?;
    let f = Series::from_terms(k, &primitive, &Window::ALL)?.scaled(k, &k.inv(&primitive[primitive.len() - 1].c)?)?;
    let coordinates = if primitive[primitive.len() - 1].x == 0 { Coordinates::Powers } else { Coordinates::Order };

    // The last jobs factor the places of the double points, which only the index needs.
    let count = places.len() + 2 * double_points.len();
    let job = |at: usize| {
        k.budget().stage("local bases", at as u64, count as u64);
        if let Some(Site { place, delta, contact, .. }) = places.get(at) {
            let part = place::basis(k, &primitive, place, coordinates, *contact as i64)?;
            if part.index != *delta {
                return Err(Error::internal("a local basis disagrees with the delta invariants"));
            }
            return Ok((Some(part), vec![(Abscissa::Finite(place.clone()), *delta)]));
        }
        let points = &double_points[(at - places.len()) / 2];
        if (at - places.len()).is_multiple_of(2) {
            return Ok((Some(double_points::basis(k, &f, points, coordinates)?), Vec::new()));
        }
        Ok((None, k.factor(&points.places)?.into_iter().map(|(place, _)| (Abscissa::Finite(place), 1)).collect()))
    };
    let (mut parts, mut index) = (Vec::new(), Vec::new());
    for (part, factors) in parallel::map(k.budget(), count, &job)? {
        parts.extend(part);
        index.extend(factors);
    }
    let order = (coordinates == Coordinates::Order).then_some(&f);
    Ok(Basis { elements: assembly::join(k, &parts, degree, order)?, index })
}

/// The basis at one place.
pub(crate) fn at_place<K: Extensible>(k: &K, f: &[Term<K::Elem>], place: &Abscissa<K::Elem>) -> Result<Basis<K>> {
    check(k, f)?;
    let (width, degree) = degrees(f);
    k.budget().stage("local bases", 0, 1);
    let part = match place {
        Abscissa::Finite(place) => place::basis(k, f, place, Coordinates::Powers, 1)?,
        Abscissa::Infinity => {
            let reversed = plane::moved(k, f, &|x, y| (width - x, y))?;
            place::basis(k, &reversed, &[k.zero(), k.one()], Coordinates::Powers, 1)?
        }
    };
    let index = Vec::from_iter((part.index > 0).then(|| (place.clone(), part.index)));
    let mut elements = assembly::join(k, &[part], degree, None)?;
    for Quotient { numerator, denominator } in elements.iter_mut().filter(|_| matches!(place, Abscissa::Infinity)) {
        // These are in 1/x, and the denominator is a power of it.
        let (below, mut terms) = (in_x::degree(denominator), k.budget().vector(numerator.len())?);
        let top = in_x::degree(numerator).max(below);
        terms.extend(numerator.numerators().iter().map(|term| Term { x: top - term.x, ..term.clone() }));
        *numerator =
            Series::from_numerators(k, collect_terms(k.numerators(), terms)?, numerator.denominator().clone())?;
        *denominator = Series::monomial(k, top - below, 0);
    }
    Ok(Basis { elements, index })
}

/// Refuses an F that has no basis, or whose basis has too many elements.
fn check<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<()> {
    let degree = degrees(f).1 as u128;
    admit(k.budget(), degree, degree * ELEMENT_BYTES)?;
    if degree > 0 && is_separable(k, f)? {
        return Ok(());
    }
    if degree > 0 && degrees(&plane::repeated_part(k, f)?).1 > 0 {
        return Err(repeated_factor());
    }
    let exchanged = plane::exchanged(k, f)?;
    let helps = degrees(f).0 > 0 && is_separable(k, &exchanged)?;
    let cause = match degree {
        0 => "the polynomial does not have the second variable, so it defines no extension",
        _ => "the polynomial is not separable in the second variable, and an integral basis needs that",
    };
    Err(Error::invalid(match helps {
        true => format!("{cause}; it is separable in the first, so exchange them with `variables` (--variables y,x)"),
        false if degree > 0 && degrees(f).0 > 0 => format!("{cause}; exchanging the variables does not help"),
        false => cause.into(),
    }))
}

/// Refuses a basis that has `count` more elements like `numerator`. Elements grow with their degree, so this is
/// close to a lower bound, and it is known long before the work is done.
fn forecast<K: Field>(k: &K, numerator: &Series<K>, count: i64) -> Result<()> {
    let (ring, terms) = (k.numerators(), numerator.numerators());
    let samples = [0, terms.len() / 2].into_iter().filter_map(|at| terms.get(at));
    let heap = samples.map(|term| ring.heap_bytes(&term.c)).min().unwrap_or(0);
    let total = terms.len() as u128 * count as u128;
    admit(k.budget(), total, total * COPIES * (size_of_val(&terms[..terms.len().min(1)]) + heap) as u128)
}

fn admit(budget: &Budget, terms: u128, bytes: u128) -> Result<()> {
    budget.admit(bytes).map_err(|error| match error.status() {
        Status::Limit => {
            Error::limit(format!("the integral basis is predicted to have {terms} terms or more: {error}"))
        }
        _ => error,
    })
}
