//! The real singular points, as floating-point coordinates.
//!
//! A set of conjugate points is a polynomial in w and two coordinates in w, whose long coefficients cancel. So the
//! real roots are isolated and refined in integers, until the coordinates stop moving.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::exact::{Chart, Wide, integers};
use super::roots::{Dyadic, HALVINGS, Work};
use crate::control::sort_by_key;
use crate::report::{Report, Terms};

const MOST_DEGREE: usize = 400;

/// A polynomial in w: integer coefficients, lowest first, over a denominator.
type Polynomial = (Vec<BigInt>, BigInt);

/// The affine singular points that are conjugate to each other.
pub(super) struct Set {
    /// Its number in the report.
    number: usize,
    /// The minimal polynomial of w, and the two coordinates; none if they are too long.
    polynomials: Option<[Polynomial; 3]>,
}

pub(super) fn sets(report: &Report) -> Vec<Set> {
    let affine = report.singular_points.iter().flatten().enumerate().filter(|(_, point)| point.point[2] == "1");
    let set = |number: usize| {
        let read =
            |key| dense(&report.terms(&format!("/singular_points/{number}/{key}")).ok()?, report.symbols.residue);
        Set { number, polynomials: (|| Some([read("residue_field")?, read("point/0")?, read("point/1")?]))() }
    };
    affine.map(|(number, _)| set(number)).collect()
}

fn dense(terms: &Terms, w: &str) -> Option<Polynomial> {
    let variable = terms.variables().position(|name| name == w);
    let exponent = |term: usize| variable.map_or(0, |at| terms.exponents(term)[at] as usize);
    let degree = Some((0..terms.len()).map(exponent).max().unwrap_or(0)).filter(|&degree| degree <= MOST_DEGREE)?;
    let ((coefficients, denominator), mut out) = (integers(terms)?, vec![BigInt::ZERO; degree + 1]);
    coefficients.into_iter().enumerate().for_each(|(term, c)| out[exponent(term)] = c);
    Some((out, denominator))
}

/// The affine singular points with rational coordinates.
pub(super) fn rational_points(sets: &[Set]) -> impl Iterator<Item = [BigRational; 2]> {
    let rational = sets.iter().filter_map(|set| set.polynomials.as_ref()).filter(|[modulus, ..]| modulus.0.len() == 2);
    rational.map(|[_, x, y]| [x, y].map(|(above, below)| BigRational::new_raw(above[0].clone(), below.clone())))
}

/// The real points in the coordinates of `chart`, each with the number of its set, and whether any set was left out.
pub(super) fn real_points(sets: &[Set], chart: &Chart) -> (Vec<([f64; 2], usize)>, bool) {
    let (mut points, mut is_lacking, mut work) = (Vec::new(), false, Work::default());
    let mut small_first: Vec<&Set> = sets.iter().collect();
    sort_by_key(&mut small_first, |set| set.polynomials.as_ref().map(|[modulus, ..]| modulus.0.len()));
    for set in small_first {
        match set.polynomials.as_ref().and_then(|polynomials| points_of(&mut work, polynomials, chart)) {
            Some(found) => points.extend(found.into_iter().map(|point| (point, set.number))),
            None => is_lacking = true,
        }
    }
    (points, is_lacking)
}

fn points_of(work: &mut Work, [(modulus, _), x, y]: &[Polynomial; 3], chart: &Chart) -> Option<Vec<[f64; 2]>> {
    let place = |work: &mut Work, w: &Dyadic| {
        let [x, y] = [(x, 0), (y, 1)].map(|((f, denominator), axis)| {
            let (origin, below) = (&chart.origin[axis], denominator << (w.1 * (f.len() as u64 - 1)));
            let above = work.value(f, w)? * origin.denom() - origin.numer() * &below;
            Some(Wide::ratio(&above, &(below * origin.denom())).over(chart.scale[axis]))
        });
        Some([x?, y?])
    };
    if modulus.len() <= 2 {
        return Some(vec![place(work, &(BigInt::ZERO, 0))?]);
    }
    let mut points = Vec::new();
    for mut w in work.isolate(modulus)? {
        let (mut point, mut gain) = (place(work, &w)?, HALVINGS);
        loop {
            w = work.refine(modulus, &w, gain)?;
            let before = std::mem::replace(&mut point, place(work, &w)?);
            if (0..2).all(|axis| (point[axis] - before[axis]).abs() < 1e-9 * (1.0 + point[axis].abs().min(1e9))) {
                break;
            }
            gain *= 2;
        }
        points.push(point);
    }
    Some(points)
}
