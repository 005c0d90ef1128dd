//! Rational maps of the plane: substitution, and the proof that two of them are inverse.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::Model;
use crate::control::{Error, Result, TryVec};
use crate::field::{Field, Rationals};
use crate::function::Function;
use crate::plane::{self, Axis, Terms, degrees, scaled};
use crate::series::{Series, Term, Window, collect_terms, rows};

/// The two coordinates of the image, as functions of those of a point.
pub(crate) type Map<E> = [Function<E>; 2];

/// A polynomial from the powers of its two variables and their coefficients, which may be zero.
pub(super) fn polynomial<K: Field>(k: &K, terms: &[(i64, i64, &K::Elem)]) -> Result<Terms<K>> {
    let nonzero = terms.iter().filter(|(.., c)| !k.is_zero(c));
    collect_terms(k, nonzero.map(|&(x, y, c)| Term { y, x, c: c.clone() }).collect())
}

/// a·u + b·v + c.
pub(super) fn linear<K: Field>(k: &K, [a, b, c]: &[K::Elem; 3]) -> Result<Terms<K>> {
    polynomial(k, &[(1, 0, a), (0, 1, b), (0, 0, c)])
}

pub(super) fn identity<K: Field>(k: &K) -> Map<K::Elem> {
    [(1, 0), (0, 1)].map(|(x, y)| Function::monomial(k, x, y))
}

/// The map whose coordinates these two functions are.
pub(super) fn pair<E>(functions: Vec<Function<E>>) -> Result<Map<E>> {
    functions.try_into().map_err(|_| Error::internal("a Riemann–Roch space has the wrong dimension"))
}

/// The map onto the line v = 0.
pub(super) fn to_line<K: Field>(k: &K, u: Function<K::Elem>) -> Map<K::Elem> {
    [u, Function::polynomial(k, Vec::new())]
}

/// The map whose homogeneous coordinates are these polynomials.
pub(super) fn projective<E: Clone>([u, v, denominator]: [Vec<Term<E>>; 3]) -> Map<E> {
    [u, v].map(|numerator| Function { numerator, denominator: denominator.clone() })
}

/// `f` / `g`.
pub(super) fn ratio<K: Field>(k: &K, f: &Function<K::Elem>, g: &Function<K::Elem>) -> Result<Function<K::Elem>> {
    let numerator = plane::product(k, &f.numerator, &g.denominator)?;
    Ok(Function { numerator, denominator: plane::product(k, &f.denominator, &g.numerator)? })
}

/// The number of its terms.
pub(super) fn size<E>(map: &Map<E>) -> usize {
    map.iter().map(|f| f.numerator.len() + f.denominator.len()).sum()
}

/// In characteristic 0, the positive rational number by which the `polynomials` are whole and have no common factor.
pub(super) fn content<K: Field>(k: &K, polynomials: &[&[Term<K::Elem>]]) -> Result<BigRational> {
    let (q, mut coordinates) = (Rationals::new(k.context().clone()), Vec::new());
    polynomials.iter().copied().flatten().try_for_each(|term| k.flatten(&term.c).map(|c| coordinates.extend(c)))?;
    let (numerators, denominator) = q.clear_denominators(&coordinates)?;
    let common = numerators.iter().try_fold(Zero::zero(), |common, n| q.numerators().gcd(&common, n))?;
    q.fraction(&Signed::abs(&common), &denominator)
}

/// The factor that makes `polynomials` short together. The last one then ends in 1, or in a positive integer.
pub(super) fn shortening<K: Field>(k: &K, polynomials: &[&[Term<K::Elem>]]) -> Result<K::Elem> {
    let last =
        polynomials.iter().copied().flatten().next_back().ok_or_else(|| Error::internal("a relation is zero"))?;
    let factor = k.inv(&last.c)?;
    if k.is_finite() {
        return Ok(factor);
    }
    let monic = polynomials.iter().map(|f| scaled(k, f, &factor)).try_vec()?;
    k.div(&factor, &k.unflatten(&[content(k, &Vec::from_iter(monic.iter().map(Vec::as_slice)))?])?)
}

/// The same function, with short coefficients.
pub(super) fn shortened<K: Field>(k: &K, f: &Function<K::Elem>) -> Result<Function<K::Elem>> {
    let factor = shortening(k, &[&f.numerator, &f.denominator])?;
    Ok(Function { numerator: scaled(k, &f.numerator, &factor)?, denominator: scaled(k, &f.denominator, &factor)? })
}

/// The exponents that one variable has in some polynomials, in rising order.
pub(super) struct Exponents(pub Vec<i64>);

impl Exponents {
    pub fn of<C>(polynomials: &[&[Term<C>]], axis: Axis) -> Self {
        let exponent = |term: &Term<C>| if matches!(axis, Axis::X) { term.x } else { term.y };
        let mut exponents = Vec::from_iter(polynomials.iter().copied().flatten().map(exponent));
        exponents.sort_unstable();
        exponents.dedup();
        Exponents(exponents)
    }

    /// The position of one of them.
    pub fn index(&self, exponent: i64) -> usize {
        self.0.partition_point(|&lower| lower < exponent)
    }
}

/// A value for one variable: a quotient of polynomials.
struct Value<K: Field> {
    above: Series<K>,
    below: Series<K>,
}

impl<K: Field> Value<K> {
    fn of(k: &K, f: &Function<K::Elem>) -> Result<Self> {
        Ok(Value { above: Series::from_rows(k, &[&f.numerator])?, below: Series::from_rows(k, &[&f.denominator])? })
    }

    /// aboveⁱ·below^(n − i), for each of the rising `exponents` i, of which n is the last.
    fn powers(&self, k: &K, exponents: &[i64]) -> Result<Vec<Series<K>>> {
        let top = exponents.last().copied().unwrap_or(0);
        let climb = |base: &Series<K>, exponents: &mut dyn Iterator<Item = i64>| {
            let (mut powers, mut reached, one) = (Vec::new(), 0, Series::monomial(k, 0, 0));
            for exponent in exponents {
                let step = base.power(k, (exponent - reached) as u64, &Window::ALL)?;
                powers.push(step.times(k, powers.last().unwrap_or(&one), &Window::ALL)?);
                reached = exponent;
            }
            Ok::<_, Error>(powers)
        };
        let above = climb(&self.above, &mut exponents.iter().copied())?;
        let below = climb(&self.below, &mut exponents.iter().rev().map(|exponent| top - exponent))?;
        above.iter().zip(below.iter().rev()).map(|(above, below)| above.times(k, below, &Window::ALL)).try_vec()
    }
}

/// Each of the `polynomials` at `point`. All are multiplied by the least powers of the two
/// denominators that clear them.
fn substituted<K: Field>(k: &K, polynomials: &[&[Term<K::Elem>]], point: &[Value<K>; 2]) -> Result<Vec<Series<K>>> {
    let exponents = [Axis::X, Axis::Y].map(|axis| Exponents::of(polynomials, axis));
    let (of_x, of_y) = (point[0].powers(k, &exponents[0].0)?, point[1].powers(k, &exponents[1].0)?);
    let row = |row: &[Term<K::Elem>]| {
        let multiples = row.iter().map(|term| of_x[exponents[0].index(term.x)].copy(k)?.scaled(k, &term.c));
        Series::sum(k, multiples.try_vec()?)?.times(k, &of_y[exponents[1].index(row[0].y)], &Window::ALL)
    };
    polynomials.iter().map(|f| Series::sum(k, rows(f).map(row).try_vec()?)).try_vec()
}

/// `f` after `map`, not in lowest terms.
pub(super) fn composed<K: Field>(k: &K, f: &Function<K::Elem>, map: &Map<K::Elem>) -> Result<Function<K::Elem>> {
    let point = [Value::of(k, &map[0])?, Value::of(k, &map[1])?];
    let parts = substituted(k, &[&f.numerator, &f.denominator], &point)?;
    Ok(Function { numerator: parts[0].to_terms(k)?, denominator: parts[1].to_terms(k)? })
}

/// Proves that the maps of `model` are inverse. Its equation and `f` are known to be irreducible.
///
/// The inverse sends the model into the curve, and the forward map undoes it. So it is birational onto its image,
/// which is then the whole curve.
pub(super) fn verify<K: Field>(k: &K, f: &[Term<K::Elem>], model: &Model<K::Elem>) -> Result<()> {
    let vanishes =
        |g: &[Term<K::Elem>]| Ok::<_, Error>(g.is_empty() || plane::quotient(k, g, &model.equation)?.is_some());
    let mut holds = degrees(&model.equation) != (0, 0);
    for coordinate in &model.inverse {
        holds = holds && !vanishes(&coordinate.denominator)?;
    }
    holds = holds && vanishes(&composed(k, &Function::polynomial(k, f.to_vec()), &model.inverse)?.numerator)?;
    for (forward, (x, y)) in model.forward.iter().zip([(1, 0), (0, 1)]) {
        let Value { above, below } = Value::of(k, &composed(k, forward, &model.inverse)?)?;
        holds =
            holds && !vanishes(&below.to_terms(k)?)? && vanishes(&above.minus(k, below.shifted(x, y))?.to_terms(k)?)?;
    }
    holds.then_some(()).ok_or_else(|| Error::internal("the maps of the model are not inverse, so it is not proved"))
}
