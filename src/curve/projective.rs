//! The singular points of the closure of a curve in P², with their coordinates.

use super::ordinates::{self, is_singular};
use super::points::{Germ, Point};
use super::{Curve, Prepared};
use crate::control::{Result, sort_by_key};
use crate::field::{Field, Ring};
use crate::local::{Abscissa, Orbit, shift, shift_to_root};
use crate::plane::{moved, total_degree};
use crate::poly::{self, Extensible, Factoring, Tower};
use crate::series::Term;

/// A set of conjugate singular points. Coordinates are (x : y : z), and the last that is not zero is 1.
pub(crate) struct PlanePoint<K: Extensible> {
    /// The minimal polynomial of a generator w of the field of its coordinates; w itself for a rational point.
    pub modulus: Vec<K::Elem>,
    /// As polynomials in w.
    pub coordinates: [Vec<K::Elem>; 3],
    /// The same field with x and y for generators, in which the coordinates are far shorter.
    pub field: Tower<K::Prime>,
    pub in_field: [Vec<<K::Prime as Ring>::Elem>; 3],
    pub resolution: Resolution,
}

/// What finding a singular point has shown of the germ there.
pub(crate) enum Resolution {
    /// It is y² = xᵐ in suitable coordinates, for this m.
    Double(u64),
    /// It has these branches.
    Orbits(Vec<Orbit>),
    /// Nothing: it is on a line that was set aside, or at infinity, where P¹ × P¹ has other points than P².
    Unknown,
}

impl<K: Extensible> PlanePoint<K> {
    /// The point whose x is a root of `abscissa`, and whose y is a root of `ordinate`. It need not be singular.
    pub fn affine(k: &K, abscissa: &[K::Elem], ordinate: &[Vec<K::Elem>]) -> Result<Self> {
        affine_point(k, abscissa, ordinate, Resolution::Unknown)
    }

    /// The point at infinity whose x/y is a root of `ratio`.
    /// (c : 1 : 0) and (1 : 0 : 0) are (c : 0 : 1) and (0 : 0 : 1), with z in the place of y or of x.
    pub fn at_infinity(k: &K, ratio: &Abscissa<K::Elem>) -> Result<Self> {
        let origin = [k.zero(), k.one()];
        let mut point = PlanePoint::affine(k, ratio.finite().unwrap_or(&origin), &[Vec::new(), vec![k.one()]])?;
        point.exchange(usize::from(ratio.finite().is_some()), 2);
        Ok(point)
    }

    fn exchange(&mut self, first: usize, second: usize) {
        self.coordinates.swap(first, second);
        self.in_field.swap(first, second);
    }
}

impl<K: Extensible> Curve<'_, K> {
    /// The affine points by the degrees of their fields, and then those at infinity.
    pub fn singular_points(&self) -> Result<Vec<PlanePoint<K>>> {
        let (k, mut points) = (self.k, Vec::new());
        let Prepared { lines, primitive, singularities } = &*self.prepared()?;
        // A line x = c is singular wherever the rest of the curve meets it, so it hides the points found on it before.
        let lines = if lines.len() > 1 { k.factor(lines)? } else { Vec::new() };
        let is_free = |place: &[K::Elem]| !lines.iter().any(|(line, _)| poly::equal(k, line, place));
        let oriented = if lines.is_empty() { Default::default() } else { self.oriented()? };
        for (line, _) in &lines {
            for ordinate in ordinates_over(k, &oriented, line)? {
                points.push(affine_point(k, line, &ordinate, Resolution::Unknown)?);
            }
        }
        for fibre in &singularities.fibres {
            let Some(place) = fibre.place.finite().filter(|place| is_free(place)) else { continue };
            for (ordinate, germ) in conjugate_sets(k, primitive, place, &fibre.points)? {
                points.push(affine_point(k, place, &ordinate, Resolution::Orbits(germ.orbits.clone()))?);
            }
        }
        for double in &singularities.double_points {
            let ([above, below], places) = (&double.ordinate, k.factor(&double.places)?);
            for (at, (place, _)) in places.iter().enumerate().filter(|(_, (place, _))| is_free(place)) {
                k.budget().stage("points", at as u64, places.len() as u64);
                let y = poly::mul(k, &poly::rem(k, above, place)?, &poly::inverse_modulo(k, below, place)?)?;
                let ordinate = [poly::sub(k, &[], &poly::rem(k, &y, place)?)?, vec![k.one()]];
                points.push(affine_point(k, place, &ordinate, Resolution::Double(double.contact))?);
            }
        }
        sort_by_key(&mut points, |point| point.modulus.len());
        if self.is_exchanged() {
            points.iter_mut().for_each(|point| point.exchange(0, 1));
        }
        self.push_points_at_infinity(&mut points)?;
        Ok(points)
    }

    fn push_points_at_infinity(&self, points: &mut Vec<PlanePoint<K>>) -> Result<()> {
        let (k, given) = (self.k, self.terms);
        let total = total_degree(given) + self.z_power as i64;
        let near: Vec<_> = given.iter().filter(|term| term.x + term.y + 1 >= total).cloned().collect();
        // In the chart y = 1, z is the first variable and x the second.
        for abscissa in ordinates::all(k, &moved(k, &near, &|x, y| (total - x - y, x))?)? {
            points.push(PlanePoint::at_infinity(k, &Abscissa::Finite(abscissa))?);
        }
        if is_singular(&moved(k, &near, &|x, y| (total - x - y, y))?) {
            points.push(PlanePoint::at_infinity(k, &Abscissa::Infinity)?);
        }
        Ok(())
    }
}

/// A polynomial in y, whose coefficients are polynomials in a root of a place.
type InRoot<K> = Vec<Vec<<K as Ring>::Elem>>;

/// The finite `points` of `f` over `place`, by the minimal polynomials of their ordinates.
fn conjugate_sets<'a, K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    place: &[K::Elem],
    points: &'a [Point<K::Elem>],
) -> Result<Vec<(InRoot<K>, &'a Germ)>> {
    let finite = || points.iter().filter_map(|point| Some((point.ordinate.finite()?, &point.germ)));
    let Some(nodes) = points.iter().find(|point| !point.is_irreducible) else {
        return Ok(finite().map(|(ordinate, germ)| (ordinate.to_vec(), germ)).collect());
    };
    let are_equal = |a: &[Vec<K::Elem>], b: &[Vec<K::Elem>]| {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| poly::equal(k, a, b))
    };
    let with_germ = |ordinate: InRoot<K>| {
        let germ = finite().find(|(known, _)| are_equal(known, &ordinate)).map_or(&nodes.germ, |(_, germ)| germ);
        (ordinate, germ)
    };
    Ok(ordinates_over(k, f, place)?.into_iter().map(with_germ).collect())
}

/// The minimal polynomials of the finite ordinates of the singular points over `place`, with coefficients in its root.
fn ordinates_over<K: Extensible>(k: &K, f: &[Term<K::Elem>], place: &[K::Elem]) -> Result<Vec<InRoot<K>>> {
    if let [c, _] = place {
        let (found, constants) = (ordinates::all(k, &shift(k, f, &k.neg(c), 2)?)?, Tower::new(k.clone()));
        return Ok(found
            .into_iter()
            .map(|ordinate| ordinate.into_iter().map(|c| constants.embed(c)).collect())
            .collect());
    }
    let field = k.adjoin(place, "t")?;
    let found = ordinates::all(&field, &shift_to_root(k, f, (&field, place), 2)?)?;
    Ok(found.iter().map(|ordinate| ordinate.iter().map(|c| k.in_root(&field, c)).collect()).collect())
}

/// The point whose x is a root of `place`, and whose y is a root of `ordinate`, in one generator.
fn affine_point<K: Extensible>(
    k: &K,
    place: &[K::Elem],
    ordinate: &[Vec<K::Elem>],
    resolution: Resolution,
) -> Result<PlanePoint<K>> {
    let over_k = Tower::new(k.clone());
    let (x, over_k) = with_root(over_k.clone(), place.iter().map(|c| over_k.embed(c.clone())).collect())?;
    let (y, over_k) = with_root(over_k, ordinate.to_vec())?;
    let primitive = over_k.short_primitive_element()?;
    let coordinates = [primitive.express(&x)?, primitive.express(&y)?, vec![k.one()]];

    let (x, field) = with_root(k.tower(), place.iter().map(|c| k.to_tower(c)).collect())?;
    let mut modulus = Vec::new();
    for c in ordinate {
        modulus.push(match place.len() {
            2 => c.first().map_or_else(Vec::new, |c| k.to_tower(c)),
            _ => k.at_root(&field, c)?,
        });
    }
    let (y, field) = with_root(field, modulus)?;
    let in_field = [x, y, field.one()];
    Ok(PlanePoint { modulus: primitive.minimal_polynomial().to_vec(), coordinates, field, in_field, resolution })
}

/// A root of the monic irreducible `modulus`, and the field that it generates.
fn with_root<K: Field>(field: Tower<K>, modulus: Vec<Vec<K::Elem>>) -> Result<(Vec<K::Elem>, Tower<K>)> {
    match &modulus[..] {
        [constant, _] => Ok((field.neg(constant), field)),
        _ => field.extend(modulus, "w".into()).map(|field| (field.generator(), field)),
    }
}
