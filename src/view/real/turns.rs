//! Points that every real component of the curve has, so that a window round them shows them all.
//!
//! A component has a point at which x or y turns back, or a singular point, or else it is an endless arc along which
//! both are monotonic. Such an arc crosses every line whose slope has the other sign.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::cuts::Curve;
use super::exact::{Chart, Rows, Wide, transposed};
use super::roots::Work;
use crate::control::{Result, sort_by};
use crate::field::{Context, Rationals};
use crate::plane::gradient;
use crate::plane::resultant::resultant;
use crate::poly;
use crate::series::Term;

/// The discriminants are computed up to this product of the two degrees, and this many bits in all their coefficients.
const MOST_AREA: usize = 200;
const MOST_BITS: u64 = 1 << 21;
/// The slope of the two lines that monotonic arcs cross. It is no round number, so that neither is part of the curve.
const SLOPE: f64 = 0.8731;
/// For larger curves: the lines that look for turning points, for each axis.
const SCAN_LINES: usize = 400;
/// They reach at most this many powers of two from the origin, inwards and outwards.
const OCTAVES: f64 = 10.0;
/// At most this many turning points are pinned down for each axis, each by this many halvings.
const MOST_TURNS: usize = 20;
const HALVINGS: usize = 40;
/// Two roots that are then this close have come together.
const CLOSE: f64 = 0.002;

pub(super) struct Turns {
    /// For each axis, the points at which its coordinate is stationary along the curve, singular points among them.
    pub along: [Vec<[f64; 2]>; 2],
    /// A point on each monotonic arc, and perhaps on others.
    pub crossings: Vec<[f64; 2]>,
    /// Whether they come from the discriminants. Otherwise a scan found them, which may pass over a small part.
    pub are_all: bool,
    /// Coordinates that differ by less may be those of one point.
    pub resolution: f64,
}

impl Turns {
    pub fn of(chart: &Chart) -> Self {
        let curve = &chart.curve;
        let crossings = [curve.crossings(SLOPE), curve.crossings(-SLOPE)].concat();
        let exact = chart.exact_rows().and_then(|rows| {
            Some([from_discriminant(chart, &rows, 0)?, from_discriminant(chart, &transposed(&rows), 1)?])
        });
        // No power of a coordinate may overflow.
        let octaves = OCTAVES.min(400.0 / curve.degree().max(1) as f64);
        let (are_all, resolution) = (exact.is_some(), if exact.is_some() { 0.0 } else { 4.0 * (-octaves).exp2() });
        let along = exact.unwrap_or_else(|| [0, 1].map(|axis| from_scan(curve, axis, octaves)));
        Turns { along, crossings, are_all, resolution }
    }

    pub fn points(&self) -> impl Iterator<Item = [f64; 2]> {
        self.along.iter().flatten().chain(&self.crossings).copied()
    }
}

/// The turns of the coordinate `axis`, in which `rows` are polynomials. None if that is too much work.
fn from_discriminant(chart: &Chart, rows: &Rows, axis: usize) -> Option<Vec<[f64; 2]>> {
    let (width, height) = (rows[0].len() - 1, rows.len() - 1);
    let longest = rows.iter().flatten().map(BigInt::bits).max().unwrap_or(0);
    if height < 2 {
        return Some(Vec::new());
    }
    if width * height > MOST_AREA || (4 * width * height * height) as u64 * (longest + 8) > MOST_BITS {
        return None;
    }
    let roots = Work::default().isolate(&discriminant(rows).ok()??)?;
    let values = roots.iter().map(|(a, bits)| Wide::ratio(a, &(BigInt::one() << bits)).over(chart.scale[axis]));
    let mut points = Vec::new();
    for at in values.chain([0.0]) {
        if at.abs() > chart.curve.reach() {
            return None;
        }
        points.extend(chart.curve.contacts(axis, at).into_iter().map(|across| point(axis, at, across)));
    }
    Some(points)
}

/// The square-free part of Res(F, ∂F/∂y), without the factor x; none if it is zero.
fn discriminant(rows: &Rows) -> Result<Option<Vec<BigInt>>> {
    let k = Rationals::new(Context::default());
    let all = rows.iter().zip(0..).flat_map(|(row, y)| row.iter().zip(0..).map(move |(c, x)| (y, x, c)));
    let term = |(y, x, c): (i64, i64, &BigInt)| (!c.is_zero()).then(|| Term { y, x, c: BigRational::from(c.clone()) });
    let f: Vec<_> = all.filter_map(term).collect();
    let whole = resultant(&k, &f, &gradient(&k, &f)?[1])?;
    if whole.is_empty() {
        return Ok(None);
    }
    let whole = poly::monic(&k, &whole)?;
    let simple = poly::exact_quotient(&k, &whole, &poly::gcd(&k, &whole, &poly::derivative(&k, &whole)?)?)?;
    Ok(simple.map(|simple| {
        let common = simple.iter().fold(BigInt::one(), |common, c| common.lcm(c.denom()));
        simple.iter().map(|c| c.numer() * (&common / c.denom())).collect()
    }))
}

fn point(axis: usize, at: f64, across: f64) -> [f64; 2] {
    if axis == 0 { [at, across] } else { [across, at] }
}

/// The points at which two roots come together and vanish, as a line moves along `axis`.
fn from_scan(curve: &Curve, axis: usize, octaves: f64) -> Vec<[f64; 2]> {
    // From −2^octaves to 2^octaves, in steps that are finer near 0.
    let spread = |t: f64| ((2.0 * t - 1.0) * 2.0 * octaves * 2f64.ln()).sinh() * 2.0 * (-octaves).exp2();
    let roots = |at: f64| curve.cut(axis, at, &spread).roots;
    let scan: Vec<_> = (0..SCAN_LINES)
        .map(|step| spread((step as f64 + 0.4771) / SCAN_LINES as f64))
        .map(|at| (at, roots(at)))
        .collect();
    let mut points = Vec::new();
    for pair in scan.windows(2).filter(|pair| pair[0].1.len().abs_diff(pair[1].1.len()) >= 2).take(MOST_TURNS) {
        let (more, fewer) = if pair[0].1.len() > pair[1].1.len() { (&pair[0], &pair[1]) } else { (&pair[1], &pair[0]) };
        let ((mut at, mut found), mut beyond) = (more.clone(), fewer.0);
        for _ in 0..HALVINGS {
            let middle = (at + beyond) / 2.0;
            match roots(middle) {
                there if there.len() >= found.len() => (at, found) = (middle, there),
                _ => beyond = middle,
            }
        }
        // Roots also vanish by leaving the range, but then they are far apart.
        let mut pairs: Vec<_> = found.windows(2).map(|two| (two[1] - two[0], (two[0] + two[1]) / 2.0)).collect();
        sort_by(&mut pairs, |a, b| a.0.total_cmp(&b.0));
        let close =
            pairs.iter().take((more.1.len() - fewer.1.len()) / 2).filter(|(gap, at)| *gap < CLOSE * (1.0 + at.abs()));
        points.extend(close.map(|&(_, across)| point(axis, at, across)));
    }
    points
}
