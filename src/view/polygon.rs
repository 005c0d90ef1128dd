//! A level's polygon, laid out in the unit square. Which points lie on it is decided exactly.

use std::cmp::Ordering;

use num_bigint::BigInt;

use crate::answer::Outline;
use crate::control::sort_by;
use crate::report::{Fraction, Level, Report};

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Role {
    /// So far above the polygon that it is drawn on the top border.
    Beyond,
    Above,
    /// On the hull of the known points, which a point that was not computed may undercut here.
    Unsure,
    OnEdge,
    Vertex,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub index: u64,
    pub value: Fraction,
    pub role: Role,
    /// From 0 to 1, rightwards and upwards.
    pub across: f64,
    pub up: f64,
    /// How many vertices of the lowest possible polygon are to its left: without its own column, and with it.
    rank: (usize, usize),
}

pub(super) struct Polygon {
    pub points: Vec<Point>,
    /// The vertices of the hull of the known points.
    pub vertices: Vec<Point>,
    /// The index at the right border.
    pub width: u64,
    /// The value at the top border.
    pub top: f64,
    /// The lower border, from left to right, of the part of the square where points may be missing.
    pub shade: Vec<(f64, f64)>,
    /// Whether the hull of the known points is certain to be the whole polygon.
    pub is_whole: bool,
}

/// A point (i, v(aᵢ)).
type Place = (u64, Fraction);

fn approximate(Fraction(numerator, denominator): Fraction) -> f64 {
    numerator as f64 / denominator as f64
}

/// `Greater` if `b` lies above the line from `a` to `c`.
fn side(a: Place, b: Place, c: Place) -> Ordering {
    let [i, j, k] = [a.0, b.0, c.0].map(i128::from);
    let [Fraction(a, p), Fraction(b, q), Fraction(c, r)] = [a.1, b.1, c.1];
    // b/q · (k − i) − a/p · (k − j) − c/r · (j − i), times pqr.
    let terms = [[b, k - i, p, r], [a, j - k, q, r], [c, i - j, p, q]];
    let add = |sum: i128, term: &[i128; 4]| sum.checked_add(term.iter().copied().try_fold(1, i128::checked_mul)?);
    match terms.iter().try_fold(0, add) {
        Some(sum) => sum.cmp(&0),
        None => terms.iter().map(|term| term.iter().product::<BigInt>()).sum::<BigInt>().cmp(&BigInt::ZERO),
    }
}

fn compare(Fraction(a, p): Fraction, Fraction(b, q): Fraction) -> Ordering {
    (BigInt::from(a) * q).cmp(&(BigInt::from(b) * p))
}

/// The lowest of the `places` at each index, by rising index.
fn lowest(mut places: Vec<Place>) -> Vec<Place> {
    sort_by(&mut places, |a, b| a.0.cmp(&b.0).then_with(|| compare(a.1, b.1)));
    places.dedup_by_key(|place| place.0);
    places
}

/// The vertices of the lower convex hull of places with rising indices.
fn hull(places: &[Place]) -> Vec<Place> {
    let mut hull = Vec::new();
    for &place in places {
        while matches!(hull[..], [.., a, b] if side(a, b, place).is_ge()) {
            hull.pop();
        }
        hull.push(place);
    }
    hull
}

fn is_on(hull: &[Place], place: Place) -> bool {
    match hull.binary_search_by_key(&place.0, |vertex| vertex.0) {
        Ok(at) => hull[at] == place,
        Err(next) => next > 0 && hull.get(next).is_some_and(|&c| side(hull[next - 1], place, c).is_eq()),
    }
}

/// The part of a broken line that is under the top of the unit square, and along the top where it is over it.
fn clipped(line: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let mut out = Vec::from_iter(line.first().map(|&(across, up)| (across, up.min(1.0))));
    for pair in line.windows(2) {
        let [(a, u), (b, v)] = [pair[0], pair[1]];
        if (u > 1.0) != (v > 1.0) {
            out.push((a + (b - a) * (u - 1.0) / (u - v), 1.0));
        }
        out.push((b, v.min(1.0)));
    }
    // Many corners in one spot would only make the picture long.
    out.dedup_by(|a, b| (a.0 - b.0).abs() + (a.1 - b.1).abs() < 0.002);
    if out.iter().any(|corner| corner.1 < 1.0) { out } else { Vec::new() }
}

impl Polygon {
    /// The polygon of one of the report's levels; none if there are not two points to draw.
    pub fn of(report: &Report, level: &Level) -> Option<Self> {
        let outline = report.source.0.as_ref().and_then(|answer| answer.outline.as_ref());
        Polygon::new(level, outline.filter(|_| level.level == 0))
    }

    /// The true polygon lies between two hulls: that of the known points, and that of those and the lowest places
    /// where others may be. A known point that is on the lower hull is on the polygon, whatever is missing.
    pub fn new(level: &Level, outline: Option<&Outline>) -> Option<Self> {
        let places =
            |pairs: &[(i64, i64)]| lowest(pairs.iter().map(|&(i, v)| (i as u64, Fraction(v.into(), 1))).collect());
        let horizon = level.horizon.map(|top| vec![(0, top), (level.degree, Fraction(0, 1))]);
        let mut known = level.points.clone();
        let unknown = match outline {
            Some(outline) => {
                known = lowest([known, hull(&places(&outline.known))].concat());
                hull(&places(&outline.unknown))
            }
            None => horizon.clone().unwrap_or_default(),
        };
        let [_, .., last] = known[..] else { return None };
        let (upper, lower) = (hull(&known), hull(&lowest([&known[..], &unknown].concat())));

        let highest = |places: &[Place]| places.iter().map(|place| approximate(place.1)).fold(0.0, f64::max);
        // Where the polygon goes on to the left, there is room to show the least height at which it may.
        let room = if upper == lower { 0.0 } else { (highest(&lower) / 8.0).ceil() };
        let polygon = highest(&upper).max((highest(&lower) + room).min(3.0 * highest(&upper).max(1.0)));
        let top = match (polygon, highest(&known).max(polygon)) {
            (_, 0.0) => 1.0,
            (0.0, all) => all,
            (polygon, all) => all.min(2.0 * polygon),
        };
        let width = level.degree.max(last.0).max(1);
        let scaled = |&(index, value): &Place| ((index as f64 / width as f64).min(1.0), approximate(value) / top);
        let point = |place: &Place| {
            let (across, up) = scaled(place);
            let role = match (is_on(&lower, *place), is_on(&upper, *place)) {
                (true, _) if upper.binary_search_by_key(&place.0, |vertex| vertex.0).is_ok() => Role::Vertex,
                (true, _) => Role::OnEdge,
                (false, true) => Role::Unsure,
                _ if up > 1.0 => Role::Beyond,
                _ => Role::Above,
            };
            Point { index: place.0, value: place.1, role, across, up: up.clamp(0.0, 1.0), rank: rank(&lower, place.0) }
        };
        let shade = clipped(&horizon.unwrap_or(unknown).iter().map(scaled).collect::<Vec<_>>());
        let (points, vertices) = (known.iter().map(point).collect(), upper.iter().map(point).collect());
        Some(Polygon { points, vertices, width, top, shade, is_whole: upper == lower })
    }

    /// Whether the polygon is certain to run straight between two neighbouring vertices.
    pub fn is_edge(from: &Point, to: &Point) -> bool {
        from.role == Role::Vertex && to.role == Role::Vertex && to.rank.0 <= from.rank.1
    }

    /// The points in the order in which they earn a label: the polygon's ends, its other vertices, the rest.
    pub fn by_importance(&self) -> impl Iterator<Item = &Point> {
        let rest = move |role| self.points.iter().filter(move |point| point.role == role);
        let others = [Role::OnEdge, Role::Unsure, Role::Above].into_iter().flat_map(rest);
        self.vertices.last().into_iter().chain(&self.vertices).chain(others)
    }
}

fn rank(hull: &[Place], index: u64) -> (usize, usize) {
    (hull.partition_point(|vertex| vertex.0 < index), hull.partition_point(|vertex| vertex.0 <= index))
}
