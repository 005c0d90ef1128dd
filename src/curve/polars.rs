//! All singular points of a curve in P¹ × P¹, from the repeated factors of a resultant.
//!
//! A polar G = ∂F/∂y + h(x)·∂F/∂x vanishes at each singular point, and meets F there at least twice. So the
//! abscissa of a singular point with finite y is a repeated root of Res(F, G). Most such roots are settled
//! together, with nothing factored; the rest are looked at one by one.

use super::axes::Axis;
use super::fibre::fibres;
use super::{DoublePoints, Singularities};
use crate::control::{Error, Result, limits};
use crate::field::Field;
use crate::plane::resultant::{Shape, resultant, subresultant};
use crate::plane::{self, Terms, degrees, dense};
use crate::poly::{self, Extensible, divided};
use crate::series::{Term, collect_terms, rows_in};

/// Places are settled together if this many times the square of their degree exceeds the resultant's degree.
/// One by one they cost about that square, and together one more resultant.
const TOGETHER: usize = 16;
/// A resultant that is this many times shorter is worth more places to examine.
const FAR_SHORTER: u64 = 4;

/// The singular points of `f`, which has no factor in x alone; none if it has a repeated factor.
pub(super) fn singularities<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<Option<Singularities<K::Elem>>> {
    let (gradient, (width, degree)) = (plane::gradient(k, f)?, degrees(f));
    if gradient.iter().all(Vec::is_empty) {
        return Ok(None);
    }
    limits::check_curve_degree(width.max(degree) as u64)?;
    let Some((h, polar_resultant)) = first_polar(k, f, &gradient)? else { return Ok(None) };
    let is_many = |places: usize| TOGETHER * places * places > polar_resultant.len().max(TOGETHER);
    let count = |parts: &[(Vec<K::Elem>, u64)]| parts.iter().map(|(part, _)| part.len() - 1).sum::<usize>();
    let mut parts = repeated_parts(k, &polar_resultant)?;
    let mut double_points = Vec::new();
    if h == 0 && !k.is_wild(2) && is_many(count(&parts)) {
        double_points = take_double_points(k, [f, &gradient[1]], &mut parts)?;
    }
    if is_many(count(&parts)) {
        // Where the curve is only tangent to a fibre, another polar does not vanish.
        let mut other = resultant(k, f, &gradient[usize::from(h != 0)])?;
        if other.is_empty() {
            other = resultant(k, f, &polar(k, &gradient, h + 1)?)?;
        }
        for (part, _) in &mut parts {
            *part = poly::gcd(k, part, &other)?;
        }
    }
    let mut candidates: Vec<_> = parts.into_iter().map(|(part, _)| part).collect();
    candidates.push(Axis::Infinity.singular_places(k, f)?);
    Ok(Some(Singularities { double_points, ..Singularities::listed(fibres(k, f, &candidates)?) }))
}

/// ∂F/∂y + h(x)·∂F/∂x, where the coefficients of h are the binary digits of `h`.
fn polar<K: Field>(k: &K, [along_x, along_y]: &[Terms<K>; 2], h: u32) -> Result<Terms<K>> {
    let mut terms = along_y.clone();
    for power in (0..u32::BITS).filter(|power| h >> power & 1 == 1) {
        k.budget().grow(&mut terms, along_x.len())?;
        terms.extend(along_x.iter().map(|term| Term { x: term.x + i64::from(power), ..term.clone() }));
    }
    collect_terms(k, terms)
}

/// The first h whose polar is prime to F, and their resultant; none if F has a repeated factor.
///
/// A simple factor divides at most one polar, since it does not divide both derivatives. In characteristic 2 every
/// tangent counts twice for a constant h, so the search starts at h = x unless the resultant is far shorter for 0.
fn first_polar<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    gradient: &[Terms<K>; 2],
) -> Result<Option<(u32, Vec<K::Elem>)>> {
    let length = |g: &[Term<K::Elem>]| if g.is_empty() { u64::MAX } else { Shape::new([f, g], 0).len };
    let first =
        if k.is_wild(2) && length(&gradient[1]) > length(&polar(k, gradient, 2)?) / FAR_SHORTER { 2 } else { 0 };
    let mut is_reduced = false;
    for h in first..u32::MAX {
        let polar = polar(k, gradient, h)?;
        if polar.is_empty() {
            continue;
        }
        let found = resultant(k, f, &polar)?;
        if !found.is_empty() {
            return Ok(Some((h, found)));
        }
        is_reduced = is_reduced || degrees(&plane::repeated_part(k, f)?) == (0, 0);
        if !is_reduced {
            return Ok(None);
        }
    }
    Err(Error::internal("every polar has a factor in common with the curve"))
}

/// The products of the irreducible factors of each multiplicity past 1, with that multiplicity.
fn repeated_parts<K: Field>(k: &K, f: &[K::Elem]) -> Result<Vec<(Vec<K::Elem>, u64)>> {
    if !k.is_finite() {
        // The simple factors are the longest, and the gcd has each of the others once less.
        let repeated = poly::gcd(k, f, &poly::derivative(k, f)?)?;
        return Ok(poly::squarefree_parts(k, &repeated)?.into_iter().map(|(part, count)| (part, count + 1)).collect());
    }
    let mut parts = poly::multiplicities(k, &poly::monic(k, f)?)?;
    parts.retain(|(_, multiplicity)| *multiplicity > 1);
    Ok(parts)
}

/// Takes from `parts` the places over which F and ∂F/∂y have a gcd of degree 1. The characteristic is not 2.
///
/// That is where the leading coefficients of F and of the first subresultant are units. F then has one double root
/// and no other repeated one. Its factor of degree 2 is (y − s)² − u·xᵐ for a unit u, where m is the multiplicity of
/// the place in the resultant. The subresultant is the gcd, and so gives the ordinate.
fn take_double_points<K: Extensible>(
    k: &K,
    pair @ [f, derivative]: [&[Term<K::Elem>]; 2],
    parts: &mut [(Vec<K::Elem>, u64)],
) -> Result<Vec<DoublePoints<K::Elem>>> {
    let Some(shape) = (degrees(derivative).1 > 0).then(|| Shape::new(pair, 1)).filter(Shape::is_within_limits) else {
        return Ok(Vec::new());
    };
    let (linear, degree) = (subresultant(k, pair, &shape)?, degrees(f).1);
    let (lead, mut found) = (dense(k, rows_in(f, degree..degree + 1), 0, 0)?, Vec::new());
    for (part, contact) in parts {
        let places = divided(k, part, &poly::gcd(k, part, &linear[1])?)?;
        let places = divided(k, &places, &poly::gcd(k, &places, &lead)?)?;
        if places.len() > 1 {
            *part = if places.len() == part.len() { vec![k.one()] } else { divided(k, part, &places)? };
            let ordinate = [linear[0].iter().map(|c| k.neg(c)).collect(), linear[1].clone()];
            found.push(DoublePoints { places, contact: *contact, ordinate });
        }
    }
    Ok(found)
}
