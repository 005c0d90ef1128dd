//! Long Puiseux series in characteristic 0, by Newton's iteration on F itself.
//!
//! A lifted factor has resultants in its denominators, and F has none. The series are [`Packed`], so that the work is
//! a few products of integer polynomials for each doubling of the order. All of it is exact.

use num_bigint::BigInt;
use num_integer::Integer;

use super::Expansion;
use super::packed::{Number, Packed, Packing, Stretch};
use super::substitution::newton_steps;
use crate::control::{Error, Result, TryVec, sort_by_key};
use crate::field::{Field, Rationals, Ring};
use crate::local::Input;
use crate::plane::Terms;
use crate::poly::{Extensible, Tower};
use crate::series::Term;

/// G is sparse in Y if its powers of Y are further apart than this, on average.
const SPARSE_GAP: i64 = 4;
/// The growth of the denominators is read from this many terms.
const FIRST_TERMS: i64 = 8;
/// A series with room for more terms than this can be written only if it is sparse, and is not stretched.
const LONGEST_STRETCHED: i64 = 1 << 16;

/// The nonzero coefficients of a series in T, by rising exponent.
type Coefficients = Vec<(i64, Number)>;

/// The terms below T^`goal` of a Puiseux series of `input`, at a root of this `multiplicity`. None if what is `found`
/// of it is too short to start from.
pub(super) fn extend<K: Extensible>(
    k: &K,
    input: &Input<K>,
    multiplicity: u64,
    found: &Expansion<K::Prime>,
    goal: i64,
) -> Result<Option<Terms<Tower<K::Prime>>>> {
    let Some(valuation) = found.valuation() else { return Ok(None) };
    let field = &found.field;
    let Term { x: e, c: mu, .. } = found.x.in_field(field, &found.x.numerators()[0])?;
    // The root is a simple one of this derivative. With y = T^valuation·Y, the coefficients are integral again after
    // the lightest term is divided out, and Y is a unit. Terms past twice the goal cannot matter.
    let (derivatives, length) = (multiplicity as i64 - 1, goal - valuation);
    let row = |term: &Term<K::Elem>| if input.reciprocal { input.degree - term.y } else { term.y } - derivatives;
    let weight =
        |term: &Term<K::Elem>| i128::from(e) * i128::from(term.x) + i128::from(valuation) * i128::from(row(term));
    let lightest = input.terms.iter().filter(|term| row(term) >= 0).map(weight).min().unwrap_or(0);
    let mut terms = Vec::new();
    for (at, term) in input.terms.iter().enumerate() {
        k.budget().tick(at)?;
        if row(term) >= 0 && weight(term) - lightest < 2 * i128::from(length) {
            k.budget().grow(&mut terms, 1)?;
            terms.push((row(term), (weight(term) - lightest) as i64, term.x, k.flatten(&term.c)?));
        }
    }
    let start = found.y.to_terms(field)?.into_iter().map(|term| Ok((term.x - valuation, field.flatten(&term.c)?)));
    let packing = Packing::new(Rationals::new(k.context().clone()), field.flat_moduli()?)?;
    let equation = Equation::new(&packing, terms, &field.flatten(&mu)?, derivatives)?;
    let Some(root) = equation.solve(&start.try_vec()?, found.order - valuation, length)? else {
        return Ok(None);
    };
    let terms = root.iter().map(|(x, c)| Ok(Term { y: 0, x: x + valuation, c: field.unflatten(c)? }));
    terms.try_vec().map(Some)
}

/// G(T, Y) and ∂G/∂Y, with coefficients in a number field, by falling powers of Y.
struct Equation<'a> {
    packing: &'a Packing,
    rows: Vec<(i64, Packed)>,
    derivative: Vec<(i64, Packed)>,
}

impl<'a> Equation<'a> {
    /// From terms (power of Y, power of T, power of `mu`, coefficient) that still lack the factor that so many
    /// `derivatives` give them.
    fn new(
        packing: &'a Packing,
        mut terms: Vec<(i64, i64, i64, Number)>,
        mu: &Number,
        derivatives: i64,
    ) -> Result<Self> {
        let (field, mut rows, mut derivative) = (&packing.field, Vec::new(), Vec::new());
        sort_by_key(&mut terms, |&(y, x, ..)| (-y, x));
        for row in terms.chunk_by(|a, b| a.0 == b.0) {
            let y = row[0].0;
            let mut factor =
                (1..=derivatives).try_fold(field.one(), |factor, i| field.mul(&factor, &field.small(y + i)))?;
            let (mut coefficients, mut at) = (field.budget().vector(row.len())?, 0);
            for (_, x, power, c) in row {
                field.budget().checkpoint()?;
                (factor, at) = (field.mul(&factor, &field.pow(mu, (power - at) as u64)?)?, *power);
                coefficients.push((*x, field.mul(c, &factor)?));
            }
            let row = packing.pack(&coefficients)?;
            if y > 0 {
                derivative.push((y - 1, packing.times(&packing.pack(&[(0, field.small(y))])?, &row, i64::MAX)?));
            }
            rows.push((y, row));
        }
        Ok(Equation { packing, rows, derivative })
    }

    /// The root modulo T^`goal` that is `start` modulo T^`known`; none if that is too few terms to single it out.
    ///
    /// The denominators of a root grow geometrically (Eisenstein). Its first terms show about how fast, and T is
    /// multiplied by that ratio, which saves dividing each product by a long common factor. Any ratio would be right.
    fn solve(mut self, start: &Coefficients, known: i64, goal: i64) -> Result<Option<Coefficients>> {
        let (packing, q) = (self.packing, self.packing.field.base());
        let start = packing.pack(start)?;
        let step = self.rows.iter().map(|(_, row)| row).chain([&start]).fold(0, |step, a| a.step().gcd(&step)).max(1);
        let (mut stretch, first) = (Stretch { factor: 1.into(), step }, known.max(step.saturating_mul(FIRST_TERMS)));
        let first = if first <= goal / 2 && goal / step <= LONGEST_STRETCHED { first } else { goal };
        let Some(mut root) = self.root(start, known, first)? else { return Ok(None) };
        if first < goal {
            let (mut common, mut ratios) = (BigInt::from(1), Vec::new());
            for (_, coefficient) in packing.unpack(&root, &stretch)? {
                let own = q.clear_denominators(&coefficient)?.1;
                ratios.push(q.cancel(&own, &q.common_factor(&own, &common)?)?);
                common = q.numerators().mul(&common, &ratios[ratios.len() - 1])?;
            }
            if let [.., a, b, c] = &ratios[..]
                && 2 * ratios.len() as i64 > first / step
            {
                stretch.factor = q.common_factor(&q.common_factor(a, b)?, c)?;
            }
            for (_, row) in self.rows.iter_mut().chain(&mut self.derivative) {
                *row = packing.stretched(row, &stretch)?;
            }
            let Some(longer) = self.root(packing.stretched(&root, &stretch)?, first, goal)? else { return Ok(None) };
            root = longer;
        }
        packing.unpack(&root, &stretch).map(Some)
    }

    /// By Hensel's lemma, `root` modulo T^`known` singles out a root if ∂G/∂Y has order κ < `known` there.
    /// A step then goes from order r to 2r − κ.
    fn root(&self, mut root: Packed, mut known: i64, goal: i64) -> Result<Option<Packed>> {
        let packing = self.packing;
        let slope = self.value(&self.derivative, &self.powers(&root, known)?, known)?;
        let Some(kappa) = slope.order() else { return Ok(None) };
        let first = packing.unpack(&packing.cut(&slope, kappa + 1)?, &Stretch { factor: 1.into(), step: 1 })?;
        // 1/(∂G/∂Y), without its power of T, and how many of its digits are right.
        let mut inverse = (packing.pack(&[(0, packing.field.inv(&first[0].1)?)])?, 1);
        for next in newton_steps(known, goal, kappa) {
            let powers = self.powers(&root, next + kappa)?;
            let value = self.value(&self.rows, &powers, next + kappa)?;
            if let Some(order) = value.order() {
                if order < known + kappa {
                    return Err(Error::internal("a Puiseux series is no root of its polynomial"));
                }
                let length = next + kappa - order;
                let powers = powers.iter().map(|power| packing.cut(power, kappa + length));
                let slope = self.value(&self.derivative, &powers.try_vec()?, kappa + length)?;
                let slope = slope.shifted(-kappa);
                for n in newton_steps(inverse.1, length, 0) {
                    let product = packing.times_short(&packing.cut(&slope, n)?, &inverse.0, n)?;
                    let error = packing.minus(product, packing.pack(&[(0, packing.field.one())])?)?;
                    let correction = packing.times(&packing.cancelled(error)?, &inverse.0, n)?;
                    inverse = (packing.minus(inverse.0, correction)?, n);
                }
                let value = packing.cancelled(value)?.shifted(-kappa);
                root = packing.minus(root, packing.times(&value, &inverse.0, next)?)?;
            }
            known = next;
        }
        Ok(Some(root))
    }

    /// y, y², … modulo T^`n`: about as far as the square root of the degree, unless G is sparse in Y.
    fn powers(&self, y: &Packed, n: i64) -> Result<Vec<Packed>> {
        let (degree, mut powers) = (self.rows[0].0, vec![self.packing.cut(y, n)?]);
        // A step of Horner's rule costs about as much as two of these, since y is short.
        let cost = |count: &i64| count + 2 * ((degree + count - 1) / count);
        let is_sparse = degree > SPARSE_GAP * self.rows.len() as i64;
        let count = if is_sparse { 1 } else { (1..=degree).min_by_key(cost).unwrap_or(1) };
        for exponent in 2..=count as usize {
            let first = if exponent % 2 == 0 { exponent / 2 } else { 1 };
            powers.push(self.packing.times(&powers[first - 1], &powers[exponent - first - 1], n)?);
        }
        Ok(powers)
    }

    /// The value of a polynomial modulo T^`n`, by Horner's rule in the last of the `powers` (Paterson and Stockmeyer).
    fn value(&self, rows: &[(i64, Packed)], powers: &[Packed], n: i64) -> Result<Packed> {
        let (packing, step, giant) = (self.packing, powers.len() as i64, &powers[powers.len() - 1]);
        let mut sum = packing.pack(&[])?;
        for (at, (exponent, row)) in rows.iter().enumerate() {
            let term = match (exponent % step) as usize {
                0 => packing.cut(row, n)?,
                baby => packing.times_short(row, &powers[baby - 1], n)?,
            };
            sum = packing.plus(sum, term)?;
            match exponent / step - rows.get(at + 1).map_or(0, |(below, _)| below / step) {
                _ if sum.is_zero() => {}
                0 => {}
                1 => sum = packing.times(&sum, giant, n)?,
                gap => sum = packing.times(&sum, &packing.power(giant, gap, n)?, n)?,
            }
        }
        Ok(sum)
    }
}
