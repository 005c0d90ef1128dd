//! The steps that the substitutions share: reading an edge, moving to its root, and keeping the roots there.

use crate::control::{Error, Result, TryVec};
use crate::field::{Field, Ring, newton_step};
use crate::local::{Question, Residual, Residue};
use crate::poly::{self, Factoring, Tower};
use crate::series::{Lifting, Series, Term, Valuation, Value, Weight, Window, rows, rows_in};

pub(super) fn modulo(n: i64) -> Window {
    Weight::X_ADIC.window(n.into())
}

/// An exponent of T that is small enough for sums of two to fit a word.
pub(super) fn checked(exponent: i128) -> Result<i64> {
    if exponent > 1 << 61 {
        return Err(Error::limit("the parametrisation is past the limit on working precision, 2^61"));
    }
    Ok(exponent as i64)
}

/// The only edge of a polygon. It has slope m/q, and its residual polynomial is `factor` to the power `count`.
pub(super) struct Edge<K: Field> {
    pub m: i64,
    pub q: i64,
    pub factor: Residual<K>,
    pub count: i64,
}

impl<K: Factoring> Edge<K> {
    /// That of the monic `h`; none if it is past the precision, or shows that h is reducible.
    pub fn of(field: &Tower<K>, h: &Series<Tower<K>>) -> Result<Option<Self>> {
        let (terms, degree) = (h.numerators(), h.degree());
        let Some(lowest) = rows_in(terms, 0..1).first() else { return Ok(None) };
        let (weight, mut on_edge) = (Weight::of_slope(Value::new(lowest.x.into(), degree.into())), Vec::new());
        for first in rows(terms).map(|row| &row[0]) {
            match weight.of(first).cmp(&weight.at(0, degree)) {
                std::cmp::Ordering::Less => return Ok(None),
                std::cmp::Ordering::Equal => on_edge.push(((first.y / weight.x) as u64, h.in_field(field, first)?.c)),
                std::cmp::Ordering::Greater => {}
            }
        }
        let power = Residual::new(on_edge).as_power(field, Question::Irreducible)?;
        Ok(power.map(|(factor, count)| Edge { m: weight.y, q: weight.x, factor, count: count as i64 }))
    }

    /// The field with a root of the factor, and that root.
    pub fn root(&self, below: &Tower<K>) -> Result<(Tower<K>, Residue<K>)> {
        if self.factor.degree() == 1 {
            return Ok((below.clone(), below.neg(self.factor.constant())));
        }
        let field = below.extend(self.factor.to_dense(below)?, "w".into())?;
        let root = field.generator();
        Ok((field, root))
    }
}

/// The monic polynomial, modulo x^`n`, of the `count` roots of a(x, `root` + y) that vanish with x.
pub(super) fn roots_near<K: Field>(k: &K, a: &Series<K>, root: &K::Elem, count: i64, n: i64) -> Result<Series<K>> {
    // Those roots have valuation 1/count or more. So modulo their polynomial, x^i·y^j is a multiple of xⁿ
    // once i + j/count ≥ n + 1.
    let weight = Weight { x: count, y: 1 };
    let window = weight.window(weight.at(n + 1, 0));
    let (shift, own) = (Series::term(k, root, 0, 0), |first: &Term<_>| window.lowered(weight.at(first.x, 0)));
    let heights = rows(a.numerators()).map(|row| own(&row[0]).cap.min(row[0].y.into()));
    let moved = if heights.sum::<i128>() > a.degree().into() {
        a.translated(k, &shift, &modulo(n))?.cut(k, &window)?
    } else {
        // Few powers of y are wanted of a sparse polynomial, and the others are never formed.
        let base = shift.plus(k, Series::monomial(k, 0, 1))?;
        let parts = rows(a.numerators()).map(|row| {
            let y = row[0].y;
            a.row(k, y)?.times(k, &base.power(k, y as u64, &own(&row[0]))?, &window)
        });
        Series::sum(k, parts.try_vec()?)?
    };
    weierstrass(k, &moved, count, n)
}

/// The monic factor of `f` that is y^`count` modulo x, known modulo x^`n`.
fn weierstrass<K: Field>(k: &K, f: &Series<K>, count: i64, n: i64) -> Result<Series<K>> {
    let start = Series::monomial(k, 0, count);
    if n <= 1 {
        return Ok(start);
    }
    let mut cofactor = k.budget().filled(count as usize, k.zero())?;
    for term in f.truncated(k, &modulo(1).starting_at(count).ending_at(2 * count))?.to_terms(k)? {
        cofactor[(term.y - count) as usize] = term.c;
    }
    poly::trim(k, &mut cofactor);
    let mut power = k.budget().filled(count as usize, k.zero())?;
    power.push(k.one());
    let inverse = (0..).zip(poly::inverse_modulo(k, &cofactor, &power)?).filter(|(_, c)| !k.is_zero(c));
    let inverse = Series::from_terms(k, &inverse.map(|(y, c)| Term { y, x: 0, c }).collect::<Vec<_>>(), &Window::ALL)?;
    let mut lifting = Lifting::new(start, inverse, Valuation::monomial(Weight::X_ADIC), (Value::ZERO, Value::ZERO), 1);
    lifting.lift(k, f, i128::from(n).into())?;
    lifting.factor().truncated(k, &modulo(n))
}

/// The precisions that a Newton iteration passes through after `start`, if a step goes from r to 2r − `loss` at most.
pub(super) fn newton_steps(start: i64, goal: i64, loss: i64) -> impl Iterator<Item = i64> {
    let step = move |&known: &i64| (known < goal).then(|| loss + newton_step(known - loss, goal - loss));
    std::iter::successors(step(&start), step)
}
