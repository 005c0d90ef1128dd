//! Short searches for rational points and places.

use num_integer::Integer;

use crate::control::Result;
use crate::field::Field;
use crate::function::{FunctionField, Place};
use crate::local::Abscissa;
use crate::plane::{self, degrees, evaluate};
use crate::poly::{self, Extensible, Factoring};
use crate::series::Term;

/// Small elements, the smallest first. In characteristic 0 they are the fractions up to this `height`, and the integers
/// up to its square. A finite field has all its elements here.
pub(super) fn small_elements<K: Field>(k: &K, height: i64) -> Box<dyn Iterator<Item = Result<K::Elem>> + '_> {
    if let Some(order) = k.order() {
        return Box::new((0..u64::try_from(order).unwrap_or(u64::MAX)).map(|code| poly::element_of_code(k, code)));
    }
    let of_height = |h: i64| (1..h).filter(move |b| h.gcd(b) == 1).flat_map(move |b| [(h, b), (b, h)]);
    let positive = [(1, 1)].into_iter().chain((2..=height).flat_map(of_height));
    let signed = positive.chain((height + 1..=height * height).map(|n| (n, 1))).flat_map(|(a, b)| [(a, b), (-a, b)]);
    Box::new([(0, 1)].into_iter().chain(signed).map(|(a, b)| k.div(&k.small(a), &k.small(b))))
}

/// The monic irreducible factors of F(`x`, y), with their multiplicities, by rising degree.
pub(super) fn fibre<K: Field>(k: &K, f: &[Term<K::Elem>], x: &K::Elem) -> Result<Vec<(Vec<K::Elem>, u64)>> {
    let mut values = evaluate(k, f, degrees(f).1 as usize, x)?;
    poly::trim(k, &mut values);
    if values.len() > 1 { k.factor(&poly::monic(k, &values)?) } else { Ok(Vec::new()) }
}

/// The simple roots of F(`x`, y) in the field.
pub(super) fn simple_roots<K: Field>(k: &K, f: &[Term<K::Elem>], x: &K::Elem) -> Result<Vec<K::Elem>> {
    let is_simple_root = |(factor, multiplicity): &&(Vec<_>, u64)| factor.len() == 2 && *multiplicity == 1;
    Ok(fibre(k, f, x)?.iter().filter(is_simple_root).map(|(factor, _)| k.neg(&factor[0])).collect())
}

/// A rational point of the affine curve, of which one coordinate is a simple root over the other.
pub(super) struct SmoothPoint<E> {
    pub coordinates: [E; 2],
    /// The other one, which is therefore a local parameter: 0 for x, and 1 for y.
    pub parameter: usize,
}

/// One whose parameter is among the [`small_elements`] of this `height`.
pub(super) fn smooth_point<K: Field>(k: &K, f: &[Term<K::Elem>], height: i64) -> Result<Option<SmoothPoint<K::Elem>>> {
    let exchanged = plane::exchanged(k, f)?;
    for value in small_elements(k, height) {
        let value = value?;
        for (parameter, f) in [f, &exchanged].into_iter().enumerate() {
            if let Some(root) = simple_roots(k, f, &value)?.pop() {
                let mut coordinates = [value, root];
                coordinates.rotate_left(parameter);
                return Ok(Some(SmoothPoint { coordinates, parameter }));
            }
        }
    }
    Ok(None)
}

/// The one place at a smooth point.
pub(super) fn place_at<K: Extensible>(
    field: &FunctionField<K>,
    [x, y]: [K::Elem; 2],
) -> Result<Option<Place<K::Elem>>> {
    Ok(field.places_at(&[x, y, field.k.one()])?.pop())
}

/// Infinity, and then the [`small_elements`] of this `height`.
pub(super) fn abscissae<K: Field>(k: &K, height: i64) -> impl Iterator<Item = Result<Abscissa<K::Elem>>> {
    let finite = small_elements(k, height).map(|x| Ok(Abscissa::Finite(vec![k.neg(&x?), k.one()])));
    std::iter::once(Ok(Abscissa::Infinity)).chain(finite)
}

/// A place of a `wanted` degree over one of those.
pub(super) fn place<K: Extensible>(
    field: &FunctionField<K>,
    height: i64,
    wanted: fn(i64) -> bool,
) -> Result<Option<Place<K::Elem>>> {
    for abscissa in abscissae(field.k, height) {
        if let Some(place) = field.places_above(&abscissa?)?.into_iter().find(|place| wanted(place.degree())) {
            return Ok(Some(place));
        }
    }
    Ok(None)
}
