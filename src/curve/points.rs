//! The singular points of a curve in P¹ × P¹, as a curve keeps them.

use crate::control::{Budget, Result};
use crate::field::Field;
use crate::local::{self, Abscissa, Orbit};
use crate::poly;

/// The singular points of a square-free F with no factor in x alone.
pub(crate) struct Singularities<E> {
    /// None is empty.
    pub fibres: Vec<Fibre<E>>,
    pub double_points: Vec<DoublePoints<E>>,
    /// The points that were only counted. With [`Detail::Points`] there are none.
    pub unlisted: Tally,
}

/// How much of the singular points is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    /// Each point. A curve keeps no other kind.
    Points,
    /// Only sums of their invariants. Some points may be unlisted.
    Sums,
}

/// Sums of delta invariants over the algebraic closure.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Tally {
    pub delta: u64,
    pub of_several_branches: u64,
}

/// Points at which the curve is y² = x^`contact` in suitable coordinates, one over each root of `places`.
#[derive(Clone)]
pub(crate) struct DoublePoints<E> {
    /// Monic and square-free, and prime to the leading coefficient of F and to all other places.
    pub places: Vec<E>,
    /// 2 for nodes, 3 for cusps.
    pub contact: u64,
    /// y is the first over the second, modulo `places`.
    pub ordinate: [Vec<E>; 2],
}

/// The singular points over one place.
pub(crate) struct Fibre<E> {
    pub place: Abscissa<E>,
    pub points: Vec<Point<E>>,
}

/// A place of the line of y, whose coefficients are polynomials in a root of the place of x.
pub(crate) type Ordinate<E> = Abscissa<Vec<E>>;

/// A set of singular points over one place, with one germ.
pub(crate) struct Point<E> {
    pub ordinate: Ordinate<E>,
    /// Whether they are known to be conjugate. The nodes of a fibre are not told apart, so theirs is only square-free.
    pub is_irreducible: bool,
    pub germ: Germ,
}

/// The curve near one point.
#[derive(Clone)]
pub(crate) struct Germ {
    pub orbits: Vec<Orbit>,
    pub delta: u64,
    /// Over the algebraic closure.
    pub branches: u64,
    /// The roots y that tend to the point.
    pub height: u64,
}

impl Germ {
    pub fn new(budget: &Budget, orbits: Vec<Orbit>) -> Result<Self> {
        let delta = (local::twice_delta(budget, &orbits)? / 2) as u64;
        let (branches, height) = orbits.iter().fold((0, 0), |(f, degree), one| (f + one.f, degree + one.e * one.f));
        Ok(Germ { orbits, delta, branches, height })
    }
}

impl<E> Fibre<E> {
    /// The sum of the delta invariants over each root of the place, of the points with `branches` branches or more.
    pub fn delta(&self, branches: u64) -> u64 {
        let points = self.points.iter().filter(|point| point.germ.branches >= branches);
        points.map(|point| point.ordinate.degree() * point.germ.delta).sum()
    }
}

impl<E> Singularities<E> {
    /// Those that are all in these `fibres`.
    pub fn listed(fibres: Vec<Fibre<E>>) -> Self {
        Singularities { fibres, double_points: Vec::new(), unlisted: Tally::default() }
    }

    /// The sum of the delta invariants over the algebraic closure, of the points with at least `branches`, 1 or 2.
    pub fn delta(&self, branches: u64) -> u64 {
        let of_fibres = self.fibres.iter().map(|fibre| fibre.place.degree() * fibre.delta(branches));
        let double = self.double_points.iter().filter(|points| 2 - points.contact % 2 >= branches);
        let listed = of_fibres.chain(double.map(|points| (points.places.len() as u64 - 1) * (points.contact / 2)));
        listed.sum::<u64>() + if branches > 1 { self.unlisted.of_several_branches } else { self.unlisted.delta }
    }

    /// The bytes that they take.
    pub fn bytes<K: Field<Elem = E>>(&self, k: &K) -> usize {
        let points = || self.fibres.iter().flat_map(|fibre| &fibre.points);
        let places = self.fibres.iter().filter_map(|fibre| fibre.place.finite());
        let ordinates = points().filter_map(|point| point.ordinate.finite()).flatten();
        let double = self.double_points.iter().flat_map(|points| points.ordinate.iter().chain([&points.places]));
        let polynomials = places.chain(ordinates.chain(double).map(Vec::as_slice)).map(|a| poly::bytes(k, a) as usize);
        polynomials.chain(points().flat_map(|point| &point.germ.orbits).map(Orbit::bytes)).sum()
    }
}
