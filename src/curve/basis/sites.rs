//! The finite places of K(x) that divide the index.

use crate::control::Result;
use crate::curve::points::Point;
use crate::curve::{Curve, DoublePoints, Prepared, Singularities, singularities};
use crate::plane::degrees;
use crate::poly::{self, Extensible, Factoring};
use crate::series::Term;

/// The singular points are sought with x and y exchanged if that divides the degree in y by more than this.
const LOPSIDED: i64 = 3;

/// One place.
pub(crate) struct Site<E> {
    /// Monic and irreducible.
    pub place: Vec<E>,
    /// Its exponent in the index.
    pub delta: u64,
    /// About how many digits the roots share there. Only the time depends on it.
    pub contact: u64,
    /// If its singular points are all nodes and cusps with two roots and a finite y: coprime polynomials for those y.
    /// Each coefficient is a polynomial in x.
    pub ordinates: Option<Vec<Vec<Vec<E>>>>,
}

pub(crate) struct Sites<E> {
    pub places: Vec<Site<E>>,
    /// The others: those with one node or cusp, unfactored.
    pub double_points: Vec<DoublePoints<E>>,
}

impl<E: Clone + Send + Sync + 'static> Sites<E> {
    /// Those of `primitive`, which is the polynomial of `curve` without its factor in x alone.
    pub fn of<K: Extensible<Elem = E>>(curve: &Curve<K>, primitive: &[Term<E>]) -> Result<Self> {
        let (k, (width, degree)) = (curve.k, degrees(primitive));
        // The curve's own singular points serve, unless a factor in x alone would spoil them.
        let is_whole = curve.z_power <= 1 && degrees(curve.terms).0 == width;
        if is_whole && !curve.is_exchanged() {
            return Sites::among(k, &curve.prepared()?.singularities);
        }
        if is_whole
            && width > 0
            && (degree > LOPSIDED * width || curve.is_prepared()?)
            && let Prepared { lines, singularities, .. } = &*curve.prepared()?
            && lines.len() == 1
            && let Some(places) = by_exchange(k, singularities)?
        {
            return Ok(Sites { places, double_points: Vec::new() });
        }
        let bytes = |found: &Singularities<E>| found.bytes(k);
        Sites::among(k, &*curve.remember("unexchanged", &[], &bytes, &mut || singularities::of(k, primitive))?)
    }

    fn among<K: Extensible<Elem = E>>(k: &K, found: &Singularities<E>) -> Result<Self> {
        let mut sites = Sites { places: Vec::new(), double_points: Vec::new() };
        for fibre in &found.fibres {
            let contact = fibre.points.iter().map(|point| 2 * point.germ.delta / point.germ.height).max().unwrap_or(0);
            let double = |point: &Point<E>| {
                point.ordinate.finite().filter(|_| (point.germ.height, point.germ.delta) == (2, 1)).map(<[_]>::to_vec)
            };
            let ordinates = fibre.points.iter().map(double).collect();
            let site = |place: &[E]| Site { place: place.to_vec(), delta: fibre.delta(1), contact, ordinates };
            sites.places.extend(fibre.place.finite().map(site));
        }
        for points in &found.double_points {
            if points.contact <= 3 {
                sites.double_points.push(points.clone());
                continue;
            }
            for (place, _) in k.factor(&points.places)? {
                sites.places.push(Site {
                    place,
                    delta: points.contact / 2,
                    contact: points.contact / 2,
                    ordinates: None,
                });
            }
        }
        Ok(sites)
    }
}

/// The places from the singular points of F(y, x), if those give each abscissa by an equation over K.
fn by_exchange<K: Extensible>(k: &K, found: &Singularities<K::Elem>) -> Result<Option<Vec<Site<K::Elem>>>> {
    let mut places = Vec::<Site<K::Elem>>::new();
    if !found.double_points.is_empty() {
        return Ok(None);
    }
    for fibre in &found.fibres {
        for point in &fibre.points {
            let Some(abscissa) = point.ordinate.finite() else { continue };
            if abscissa.iter().any(|c| c.len() > 1) {
                return Ok(None);
            }
            // Each root of this equation has a point for each conjugate of y.
            let equation: Vec<_> = abscissa.iter().map(|c| c.first().map_or_else(|| k.zero(), Clone::clone)).collect();
            let delta = fibre.place.degree() * point.germ.delta;
            for (place, _) in if point.is_irreducible { vec![(equation, 1)] } else { k.factor(&equation)? } {
                match places.iter_mut().find(|site| poly::equal(k, &site.place, &place)) {
                    Some(site) => site.delta += delta,
                    None => places.push(Site { place, delta, contact: 2, ordinates: None }),
                }
            }
        }
    }
    Ok(Some(places))
}
