//! The singular points over one place of K(x), and the delta invariant of each.
//!
//! The curve is taken in P¹ × P¹, so y may be infinite. The methods of `local` apply at each point, whether or not
//! F is separable in y.

use super::ordinates::{self, is_singular};
use super::points::{Fibre, Germ, Ordinate, Point};
use crate::control::{Error, Result, parallel};
use crate::field::{Field, Ring};
use crate::local::{self, Abscissa, Digits, Input, Leaf, Truncation, shift, shift_to_root, with_enough_digits};
use crate::plane::{Terms, degrees, exchanged, moved};
use crate::poly::{self, Extensible, Factoring};
use crate::series::{Term, rows_in};

/// The first attempt at a point knows this many powers of the local coordinate, and each later one this many times more.
const PRECISION_STEP: i64 = 4;

/// The fibres with singular points over 0, infinity and the factors of the monic `candidates`.
pub(super) fn fibres<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    candidates: &[Vec<K::Elem>],
) -> Result<Vec<Fibre<K::Elem>>> {
    let mut places = vec![Abscissa::Finite(vec![k.zero(), k.one()]), Abscissa::Infinity];
    for candidate in candidates.iter().filter(|candidate| candidate.len() > 1) {
        let earlier = places.len();
        for (place, _) in k.factor(candidate)? {
            k.budget().checkpoint()?;
            if !places[..earlier].iter().filter_map(Abscissa::finite).any(|known| poly::equal(k, known, &place)) {
                places.push(Abscissa::Finite(place));
            }
        }
    }
    let job = |at: usize| {
        k.budget().stage("places", at as u64, places.len() as u64);
        analyse(k, f, &places[at])
    };
    let mut fibres = parallel::map(k.budget(), places.len(), &job)?;
    fibres.retain(|fibre| !fibre.points.is_empty());
    Ok(fibres)
}

/// The singular points of the square-free `f` over `place`, which does not divide it.
pub(super) fn analyse<K: Extensible>(k: &K, f: &[Term<K::Elem>], place: &Abscissa<K::Elem>) -> Result<Fibre<K::Elem>> {
    let size @ (width, _) = degrees(f);
    let in_k = |c: &K::Elem| Vec::from_iter((!k.is_zero(c)).then(|| c.clone()));
    let points = match place.finite() {
        None => {
            let reversed = moved(k, f, &|x, y| (width - x, y))?;
            points(k, size, &|n| shift(k, &reversed, &k.zero(), n), &in_k)?
        }
        Some([c, _]) => points(k, size, &|n| shift(k, f, &k.neg(c), n), &in_k)?,
        Some(modulus) => {
            let field = k.adjoin(modulus, "t")?;
            points(&field, size, &|n| shift_to_root(k, f, (&field, modulus), n), &|c| k.in_root(&field, c))?
        }
    };
    Ok(Fibre { place: place.clone(), points })
}

/// The singular points over x = 0 of a polynomial of these degrees. `write` gives an element of this
/// field as a polynomial in the root of the place.
fn points<K: Extensible, E>(
    k: &K,
    size @ (width, degree): (i64, i64),
    f: Digits<K::Elem>,
    write: &dyn Fn(&K::Elem) -> Vec<E>,
) -> Result<Vec<Point<E>>> {
    let (start, mut found) = (f(2)?, Vec::new());
    let mut push = |ordinate: &[K::Elem], germ: Germ, is_irreducible: bool| {
        found.push(Point { ordinate: Ordinate::Finite(ordinate.iter().map(write).collect()), is_irreducible, germ });
    };
    let mut common = ordinates::nonzero(k, &start)?;
    let nodes = if common.len() > 2 { ordinates::nodes(k, &f(3)?, &common)? } else { vec![k.one()] };
    if nodes.len() > 1 {
        common = poly::divided(k, &common, &nodes)?;
        push(&nodes, node(k)?, false);
    }
    for ordinate in ordinates::listed(k, &start, &common)? {
        k.budget().checkpoint()?;
        let germ = match &ordinate[..] {
            [c, _] if k.is_zero(c) => germ(k, width, f)?,
            [c, _] => germ_away(k, k, size, f, &|columns, n| shift(k, columns, &k.neg(c), n))?,
            modulus => {
                let field = k.adjoin(modulus, "s")?;
                germ_away(k, &field, size, f, &|columns, n| shift_to_root(k, columns, (&field, modulus), n))?
            }
        };
        push(&ordinate, germ, true);
    }
    let reversed = |f: &[Term<K::Elem>]| moved(k, f, &|x, y| (x, degree - y));
    if is_singular(&reversed(rows_in(&start, degree - 1..degree + 1))?) {
        let germ = germ(k, width, &|n| reversed(&f(n)?))?;
        found.push(Point { ordinate: Ordinate::Infinity, is_irreducible: true, germ });
    }
    Ok(found)
}

/// The germ of any node that is not tangent to its fibre: that of y·(y + x).
fn node<K: Field>(k: &K) -> Result<Germ> {
    germ(k, 1, &|_| Ok(vec![Term { y: 1, x: 1, c: k.one() }, Term { y: 2, x: 0, c: k.one() }]))
}

/// Moves the first variable of a polynomial over K to a point of L, and gives so many digits.
type Shift<'a, K, L> = &'a dyn Fn(&[Term<<K as Ring>::Elem>], i64) -> Result<Terms<L>>;

/// The germ at the point over x = 0 whose ordinate lies in `field`, and is moved to 0 by `shift`.
fn germ_away<K: Field, L: Field>(
    k: &K,
    field: &L,
    (width, degree): (i64, i64),
    f: Digits<K::Elem>,
    shift: Shift<K, L>,
) -> Result<Germ> {
    let (on_fibre, mut digits) = (exchanged(k, &f(1)?)?, PRECISION_STEP);
    let height = loop {
        match shift(&on_fibre, digits.min(degree + 1))?.first() {
            Some(term) => break term.x,
            None => digits *= PRECISION_STEP,
        }
    };
    // Modulo xⁿ, y^(h·n) is a multiple of the Weierstrass polynomial of degree h. So higher rows change only the unit.
    let rows_needed = |n: i64| if n <= width { height.saturating_mul(n).min(degree) + 1 } else { degree + 1 };
    germ(field, width, &|n| exchanged(field, &shift(&exchanged(k, &f(n)?)?, rows_needed(n))?))
}

/// The germ at the origin. F is moved there only as far as its branches need.
fn germ<K: Field>(k: &K, width: i64, f: Digits<K::Elem>) -> Result<Germ> {
    let read = &mut |digits| Truncation::of(f, width, digits);
    with_enough_digits(PRECISION_STEP, PRECISION_STEP, read, &mut |Truncation { terms, precision }| {
        let input = Input::new(k, &terms, precision)?;
        let height = input.unit_rows().next().ok_or_else(|| Error::internal("a place divides the curve"))?;
        let Some(found) = local::separate(k, input, height, true, false)? else { return Ok(None) };
        if found.leaves.iter().any(|leaf| leaf.multiplicity > 1) {
            return Err(super::repeated_factor());
        }
        Germ::new(k.budget(), found.leaves.iter().map(Leaf::orbit).collect()).map(Some)
    })
}
