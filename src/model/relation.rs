//! The first linear relation among some monomials in functions on a curve.
//!
//! The monomials lie in one Riemann–Roch space. A combination that vanishes at a point to a higher order than the
//! degree of that space is zero, so a relation among their series there is one among the functions.

use std::cell::Cell;

use super::columns::{Columns, Monomial};
use super::frame::Frame;
use super::lifting::{Job, lift};
use super::map::{self, Map};
use crate::control::{Error, Result, TryVec, sort_by_key};
use crate::field::Field;
use crate::function::Function;
use crate::plane::{self, Terms, degrees};
use crate::poly::matrix::{Echelon, Vector};
use crate::poly::{self, Extensible};
use crate::series::Term;

/// A field without a point is extended to more elements than this at first.
const FEW_ELEMENTS: u64 = 256;

/// An order on the monomials in u and v: by weight, and then by the power of v.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    of: [i64; 2],
    /// The monomials up to a weight have a common denominator whose degree is at most this many times that weight.
    spread: i64,
}

impl Weights {
    /// For functions whose poles are bounded by multiples of one divisor, and those multiples have these degrees.
    pub fn aligned(degrees: [i64; 2]) -> Self {
        Weights { of: degrees, spread: 1 }
    }

    /// For the coordinates of a plane curve of this degree.
    pub fn graded(degree: i64) -> Self {
        Weights::aligned([degree; 2])
    }

    /// For any two functions of these positive degrees.
    pub fn unrelated(degrees: [i64; 2]) -> Self {
        Weights { of: degrees, spread: 2 }
    }

    fn rank(&self, Monomial { u, v }: Monomial) -> (i64, i64) {
        (u * self.of[0] + v * self.of[1], v)
    }
}

/// What is sought: a relation A = 0 among the monomials in u and v, or else one A + t·B = 0 for a coordinate t.
struct Search {
    weights: Weights,
    /// That of the equation of u and v. Its multiples depend on the other monomials, and no answer has one.
    leading: Option<Monomial>,
    /// 0 for x, and 1 for y.
    coordinate: Option<usize>,
    /// The greatest weight in the next attempt. Each prime starts where the one before ended.
    bound: Cell<i64>,
}

/// The functions x and y of a curve, and the functions u and v that a `chain` of maps makes of them.
pub(super) struct Relations<'a, K: Field> {
    pub k: &'a K,
    pub curve: &'a [Term<K::Elem>],
    pub chain: &'a [Map<K::Elem>],
    pub least_primes: usize,
}

impl<K: Extensible> Relations<'_, K> {
    /// The equation of u and v. Its coefficients are short, and its greatest monomial has a positive one.
    pub fn equation(&self, weights: Weights) -> Result<Terms<K>> {
        let search = Search { weights, leading: None, coordinate: None, bound: Cell::new(2 * weights.of[1]) };
        let equation = self.relation(&search)?.swap_remove(0);
        let is_monic = weights.of[0] != weights.of[1];
        if is_monic { Ok(equation) } else { plane::scaled(self.k, &equation, &map::shortening(self.k, &[&equation])?) }
    }

    /// x and y as quotients of the least weight, where u and v generate the function field and have this `equation`.
    pub fn inverse(&self, equation: &[Term<K::Elem>], weights: Weights) -> Result<Map<K::Elem>> {
        let monomials = equation.iter().map(|term| Monomial { u: term.x, v: term.y });
        let (k, leading) = (self.k, monomials.max_by_key(|&monomial| weights.rank(monomial)));
        let solved_for = |coordinate: usize| {
            // A quotient has no greater degree than its monomials have poles.
            let least = degree_of(self.curve, coordinate) / weights.spread;
            let bound = Cell::new(least.max(weights.of[0]).max(weights.of[1]));
            let search = Search { weights, leading, coordinate: Some(coordinate), bound };
            let mut relation = self.relation(&search)?;
            let numerator = plane::scaled(k, &relation[0], &k.small(-1))?;
            map::shortened(k, &Function { numerator, denominator: relation.swap_remove(1) })
        };
        Ok([solved_for(0)?, solved_for(1)?])
    }

    /// A, or A and B, in the first relation. Its greatest monomial has the coefficient 1.
    fn relation(&self, search: &Search) -> Result<Vec<Terms<K>>> {
        let (k, functions) = (self.k, self.chain.iter().flatten());
        let parts = functions.flat_map(|f| [&f.numerator[..], &f.denominator]);
        let polynomials = Vec::from_iter(std::iter::once(self.curve).chain(parts));
        if !K::ALWAYS_FINITE && !k.is_finite() {
            return lift(k, &polynomials, search, self.least_primes);
        }
        if let Some(relation) = search.in_field(k, &polynomials)? {
            return Ok(relation);
        }
        // The first relation over an extension is the same one.
        for degree in poly::degree_for_elements(k, FEW_ELEMENTS).max(2).. {
            let embedded = polynomials.iter().map(|f| plane::embedded(k, f)).try_vec()?;
            if let Some(relation) = search.run(&poly::finite_extension(k, degree)?, &embedded)? {
                return relation.iter().map(|f| plane::with_coefficients(k, f, &|c| Ok(k.element(c)))).try_vec();
            }
        }
        Err(Error::internal("no extension has a point of the curve"))
    }
}

impl Job for Search {
    /// Elimination uses the vector unit for primes of this size.
    const FIRST_PRIME: u64 = (1 << 27) - (1 << 24) + 1;

    fn run<K: Extensible>(&self, k: &K, polynomials: &[Terms<K>]) -> Result<Option<Vec<Terms<K>>>> {
        self.in_field(k, &Vec::from_iter(polynomials.iter().map(Vec::as_slice)))
    }
}

impl Search {
    /// Those up to the bound, in order. If the leading monomial is a power of v, its multiples are left out.
    fn monomials(&self) -> Vec<Monomial> {
        let ([of_u, of_v], bound) = (self.weights.of, self.bound.get());
        let end = self.leading.filter(|leading| leading.u == 0).map_or(i64::MAX, |leading| leading.v);
        let row = |v: i64| (0..=(bound - v * of_v) / of_u).map(move |u| Monomial { u, v });
        let mut monomials = Vec::from_iter((0..end.min(bound / of_v + 1)).flat_map(row));
        sort_by_key(&mut monomials, |&monomial| self.weights.rank(monomial));
        monomials
    }

    /// The relation over a finite field; none if no point of the curve serves. The first of the `polynomials` is
    /// the curve's, and then come the numerator and the denominator of each function of the chain.
    fn in_field<K: Field>(&self, k: &K, polynomials: &[&[Term<K::Elem>]]) -> Result<Option<Vec<Terms<K>>>> {
        let of_coordinate = self.coordinate.map_or(0, |coordinate| degree_of(polynomials[0], coordinate));
        loop {
            let order = self.bound.get() * self.weights.spread + of_coordinate + 1;
            k.budget().admit((order as u128).pow(2) * size_of::<K::Elem>() as u128 / 8)?;
            let Some(frame) = Frame::new(k, polynomials, order as usize)? else { return Ok(None) };
            if let Some(relation) = self.among_series(k, &frame)? {
                return Ok(Some(relation));
            }
            let step = self.weights.of[0].min(self.weights.of[1]);
            self.bound.set(self.bound.get() + step * (self.bound.get() / step / 3).max(1));
        }
    }

    /// The first relation among the monomials and their multiples by the coordinate, by Gauss's elimination.
    fn among_series<K: Field>(&self, k: &K, frame: &Frame<K>) -> Result<Option<Vec<Terms<K>>>> {
        let factors =
            Vec::from_iter([vec![k.one()]].into_iter().chain(self.coordinate.map(|at| frame.point[at].clone())));
        let columns = Columns::new(self.monomials(), factors.len());
        let (mut echelon, mut power_of_v) = (Echelon::new(k), vec![k.one()]);
        // For each power of v and each factor, the last combination that it led.
        let mut latest = Vec::new();
        for column in 0..columns.count() {
            let (monomial, factor) = columns.at(column);
            let row = monomial.v as usize * factors.len() + factor;
            let mut vector = match latest.get(row) {
                Some(previous) => columns.raised(k, frame, previous)?,
                None => {
                    if monomial.v > 0 && factor == 0 {
                        power_of_v = frame.times(&power_of_v, &frame.image[1])?;
                    }
                    let mut unit = vec![k.zero(); column];
                    unit.push(k.one());
                    columns.combination(k, frame, unit, frame.times(&power_of_v, &factors[factor])?)
                }
            };
            echelon.reduce(&mut vector)?;
            latest.resize(latest.len().max(row + 1), Vector::zero());
            latest[row].clone_from(&vector);
            let is_trivial = self.leading.is_some_and(|leading| monomial.u >= leading.u && monomial.v >= leading.v);
            if echelon.insert(vector)? == Some(column) && !is_trivial {
                return columns.polynomials(k, echelon.reduced(column)?).map(Some);
            }
        }
        Ok(None)
    }
}

/// The degree of x or of y, as a function on the curve `f`.
fn degree_of<E>(f: &[Term<E>], coordinate: usize) -> i64 {
    let (width, degree) = degrees(f);
    [degree, width][coordinate]
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::field::tests::{cases, modulo, rng};
    use crate::field::{Ring, WordPrime};

    /// The first relation, with each monomial that the equation does not reduce made afresh.
    fn plainly(search: &Search, k: &WordPrime, frame: &Frame<WordPrime>) -> Result<Option<Vec<Terms<WordPrime>>>> {
        let mut monomials = search.monomials();
        monomials.retain(|m| search.leading.is_none_or(|leading| m.u < leading.u || m.v < leading.v));
        let (columns, mut echelon) = (Columns::new(monomials, 2), Echelon::new(k));
        for column in 0..columns.count() {
            let (Monomial { u, v }, factor) = columns.at(column);
            let mut all = [(&frame.image[0], u), (&frame.image[1], v), (&frame.point[0], factor as i64)]
                .into_iter()
                .flat_map(|(series, power)| std::iter::repeat_n(series, power as usize));
            let series = all.try_fold(vec![1], |product, series| frame.times(&product, series))?;
            let unit = Vec::from_iter((0..=column).map(|at| u64::from(at == column)));
            if echelon.insert(columns.combination(k, frame, unit, series))? == Some(column) {
                return columns.polynomials(k, echelon.reduced(column)?).map(Some);
            }
        }
        Ok(None)
    }

    #[test]
    fn raising_the_last_combination_finds_the_relation_of_plain_elimination() -> Result<()> {
        let (k, rng, mut with_multiples) = (&modulo(32003), &mut rng(1), 0);
        let line = [Term { y: 1, x: 0, c: k.one() }];
        for round in 0..cases(24) {
            let degree = if round == 0 { 12 } else { rng.gen_range(2..8) };
            let mut polynomial = || plane::sparse(k, Vec::from_iter((0..=degree).map(|_| rng.gen_range(1..32003))), 99);
            let [a, b, c, d] = [polynomial()?, polynomial()?, polynomial()?, polynomial()?];
            // With unlike denominators, the greatest monomial of the equation has both variables.
            let (below, weights) = match round % 3 {
                0 => (&c, Weights::graded(degree)),
                _ => (&d, Weights::unrelated([degree; 2])),
            };
            let polynomials = [&line[..], &a, &c, &b, below];
            let search = Search { weights, leading: None, coordinate: None, bound: Cell::new(degree) };
            let equation = search.in_field(k, &polynomials)?.unwrap().swap_remove(0);
            let leading = equation.iter().map(|t| Monomial { u: t.x, v: t.y }).max_by_key(|&m| weights.rank(m));

            // The first function is now hard to write, so that the search passes multiples of the equation.
            let bound = Cell::new((3 * degree).min(21) * degree);
            let search = Search { weights, leading, coordinate: Some(0), bound };
            let order = search.bound.get() * weights.spread + 1;
            let mut frame = Frame::new(k, &polynomials, order as usize)?.unwrap();
            for _ in 0..if round % 3 == 2 { 5 } else { 0 } {
                frame.point[0] = frame.times(&frame.point[0], &frame.point[0])?;
                frame.point[0] = poly::add(k, &frame.point[0], &frame.image[1])?;
            }
            let written = |found: Option<Vec<Terms<WordPrime>>>| {
                found.map(|all| Vec::from_iter(all.iter().map(|f| Vec::from_iter(f.iter().map(|t| (t.x, t.y, t.c))))))
            };
            let (fast, plain) = (written(search.among_series(k, &frame)?), written(plainly(&search, k, &frame)?));
            assert_eq!(fast, plain, "round {round}");
            let passes =
                |&(u, v, _): &(i64, i64, u64)| weights.rank(Monomial { u, v }) > weights.rank(leading.unwrap());
            with_multiples += usize::from(fast.unwrap().iter().flatten().any(passes));
        }
        assert!(with_multiples > 0);
        Ok(())
    }
}
