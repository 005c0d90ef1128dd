//! A question at any place of K(x) or any point of the projective plane, brought to the origin.

use super::{Answer, Asked, Germ, Query, Ring, Symbols, Terms, Verdict, at_origin};
use crate::control::{Error, Result, limits};
use crate::field::{Field, newton_steps};
use crate::local::moved::{FIRST_DIGITS, GROWTH, Moved, Shift, is_nearly_all};
use crate::local::{Abscissa, Truncation, shift, shift_to_root, with_enough_digits};
use crate::plane;
use crate::poly::Extensible;
use crate::series::{Precision, Series, Term, Weight, rows};

/// Where a question is asked, with elements of type `C`.
#[derive(Clone)]
pub(crate) enum Site<C> {
    /// The place x = c.
    Element(C),
    Infinity,
    /// The place of a monic irreducible polynomial of degree 2 or more, and the name of its root.
    Place(Vec<C>, &'static str),
    /// Projective coordinates, of which the last that is not zero is 1.
    Point([C; 3]),
}

/// A [`Site`] as a whole curve sees it.
pub(crate) enum Locus<'a, C> {
    Fibre(Abscissa<C>),
    Point(&'a [C; 3]),
}

impl<C> Site<C> {
    /// The elements that define it.
    pub fn elements(&self) -> &[C] {
        match self {
            Site::Element(c) => std::slice::from_ref(c),
            Site::Infinity => &[],
            Site::Place(modulus, _) => modulus,
            Site::Point(point) => point,
        }
    }

    pub fn locus<K: Field<Elem = C>>(&self, k: &K) -> Locus<'_, C>
    where
        C: Clone,
    {
        match self {
            Site::Element(c) => Locus::Fibre(Abscissa::Finite(vec![k.neg(c), k.one()])),
            Site::Infinity => Locus::Fibre(Abscissa::Infinity),
            Site::Place(modulus, _) => Locus::Fibre(Abscissa::Finite(modulus.clone())),
            Site::Point(point) => Locus::Point(point),
        }
    }

    pub fn map<D>(&self, convert: impl Fn(&C) -> D) -> Site<D> {
        match self {
            Site::Element(c) => Site::Element(convert(c)),
            Site::Infinity => Site::Infinity,
            Site::Place(modulus, name) => Site::Place(modulus.iter().map(convert).collect(), name),
            Site::Point(point) => Site::Point(point.each_ref().map(convert)),
        }
    }
}

/// F = `terms` / `denominator`, in lowest terms.
pub(crate) struct Quotient<'a, C> {
    pub terms: &'a [Term<C>],
    /// That of `terms`. It is exact away from the origin.
    pub precision: &'a Precision,
    /// In x alone; empty for 1.
    pub denominator: &'a [Term<C>],
    /// The multiplicity of the line at infinity in the curve.
    pub z_power: u64,
}

/// All that `query` asks about F at `site`; at the origin if there is none.
pub(super) fn at_site<K: Extensible>(
    k: &K,
    f: &Quotient<K::Elem>,
    site: Option<&Site<K::Elem>>,
    query: &Query,
) -> Result<Answer> {
    match site {
        Some(Site::Element(c)) if !k.is_zero(c) => at_place(k, f, &|terms, n| shift(k, terms, c, n), query),
        Some(Site::Place(modulus, name)) => {
            let field = k.adjoin(modulus, name)?;
            at_place(&field, f, &|terms, n| shift_to_root(k, terms, (&field, modulus), n), query)
        }
        Some(Site::Infinity) => at_infinity(k, f, query),
        Some(Site::Point(point)) if !point[..2].iter().all(|c| k.is_zero(c)) => at_point(k, f, point, query),
        _ => with_denominator(k, f.denominator, query, &mut || at_origin(k, f.terms, f.precision.clone(), query)),
    }
}

/// The invariants of the germ at a point of the curve F·z^`z_power` = 0. The last nonzero coordinate must be 1.
pub(crate) fn germ_at<K: Extensible>(
    k: &K,
    terms: &[Term<K::Elem>],
    z_power: u64,
    point: &[K::Elem; 3],
) -> Result<Germ> {
    let asked = Asked { ring: Ring::Germ, factor: true, ..Asked::default() };
    let query = Query { asked, names: ["u", "v"], z: None, symbols: Symbols::default(), conjugates: None };
    Ok(at_point(k, &Quotient { terms, precision: &Precision::default(), denominator: &[], z_power }, point, &query)?
        .germ)
}

fn at_place<A: Clone, K: Extensible>(
    k: &K,
    f: &Quotient<A>,
    shift: Shift<A, K::Elem>,
    query: &Query,
) -> Result<Answer> {
    with_denominator(k, &moved_denominator(k, f.denominator, shift, query)?, query, &mut || {
        let mut moved = Moved::new(k, f.terms, shift)?;
        from_digits(k, &mut |digits| moved.read(digits), is_inseparable(k, f.terms), query)
    })
}

/// F(1/x, y) times the power of x that makes it a polynomial prime to x. Nothing is expanded.
fn at_infinity<K: Extensible>(k: &K, f: &Quotient<K::Elem>, query: &Query) -> Result<Answer> {
    let degree = |terms: &[Term<K::Elem>]| rows(terms).map(|row| row[row.len() - 1].x).max().unwrap_or(0);
    let (above, below) = (degree(f.terms), degree(f.denominator));
    let terms = rearranged(k, f.terms, &|x, y| (above - x, y))?;
    let denominator = rearranged(k, f.denominator, &|x, y| (below - x, y))?;
    let answer = with_denominator(k, &denominator, query, &mut || at_origin(k, &terms, Precision::default(), query))?;
    Ok(Answer { pole_order: above - below, ..answer })
}

/// A point at infinity is in the chart y = 1, with the coordinates x/y and 1/y; or else in the chart x = 1,
/// with y/x and 1/x. There the curve is that of the numerator.
fn at_point<K: Extensible>(k: &K, f: &Quotient<K::Elem>, [a, b, c]: &[K::Elem; 3], query: &Query) -> Result<Answer> {
    if !k.is_zero(c) {
        let denominator = moved_denominator(k, f.denominator, &|terms, n| shift(k, terms, a, n), query)?;
        return with_denominator(k, &denominator, query, &mut || at_affine_point(k, f.terms, [a, b], query));
    }
    let degree = f.terms.iter().map(|term| term.x + term.y).max().unwrap_or(0) + f.z_power as i64;
    let on_x_axis = k.is_zero(b);
    let terms = rearranged(k, f.terms, &|x, y| (if on_x_axis { y } else { x }, degree - x - y))?;
    at_affine_point(k, &terms, [if on_x_axis { b } else { a }, c], query)
}

fn at_affine_point<K: Extensible>(
    k: &K,
    terms: &[Term<K::Elem>],
    [a, b]: [&K::Elem; 2],
    query: &Query,
) -> Result<Answer> {
    let along_x: Shift<_, _> = &|terms, n| shift(k, terms, a, n);
    // At x = 0 nothing is expanded, so all the digits are there at once.
    let enough = |digits: i64| if k.is_zero(a) { i64::MAX } else { digits };
    let valuation = |terms: &[Term<K::Elem>]| terms.iter().map(|term| term.x).min();
    if k.is_zero(b) {
        let mut moved = Moved::new(k, terms, along_x)?;
        return from_digits(k, &mut |digits| moved.read(enough(digits)), is_inseparable(k, terms), query);
    }
    let (degree, exchanged) = (terms.last().map_or(0, |term| term.y), rearranged(k, terms, &|x, y| (y, x))?);
    let mut read = |digits: i64| -> Result<Truncation<K::Elem>> {
        // The unit depends on every power of y.
        let is_whole = query.factor_precision.is_some() || is_nearly_all(digits, degree);
        let height = if is_whole { degree + 1 } else { digits };
        let lowest = rearranged(k, &shift(k, &exchanged, b, height)?, &|x, y| (y, x))?;
        let mut known = Moved::new(k, &lowest, along_x)?.read(enough(digits))?;
        if !is_whole {
            // Let F = U·W, where W is the Weierstrass polynomial. If its degree d is below `height`, then U modulo
            // y^height, with any term of degree 2·height − d, times W is a completion of these rows with the same W.
            let x_power = match valuation(&known.terms) {
                Some(0) => 0,
                _ => valuation(&Moved::new(k, terms, along_x)?.read(1)?.terms).unwrap_or(0),
            };
            (known.precision.run, known.precision.of_run) = (height..2 * height + 1, x_power);
        }
        Ok(known)
    };
    from_digits(k, &mut read, is_inseparable(k, terms), query)
}

fn is_inseparable<A, K: Field>(k: &K, terms: &[Term<A>]) -> bool {
    rows(terms).all(|row| k.is_wild(row[0].y as u64))
}

/// The sorted terms with their exponents (x, y) changed by an injective map.
fn rearranged<K: Field>(
    k: &K,
    terms: &[Term<K::Elem>],
    exponents: &dyn Fn(i64, i64) -> (i64, i64),
) -> Result<Vec<Term<K::Elem>>> {
    let out = plane::moved(k, terms, exponents)?;
    let (width, height) = plane::degrees(&out);
    limits::check_degrees(width as u128, height as u128)?;
    Ok(out)
}

/// The denominator at the place, with the digits that the unit needs.
fn moved_denominator<A: Clone, K: Field>(
    k: &K,
    denominator: &[Term<A>],
    shift: Shift<A, K::Elem>,
    query: &Query,
) -> Result<Vec<Term<K::Elem>>> {
    let digits = query.factor_precision.unwrap_or(1);
    Ok(Moved::new(k, denominator, shift)?.read(digits)?.terms)
}

/// The answer for a quotient, from that for its numerator. The denominator, in the local coordinate, is a power
/// of x times a unit. Only the unit of the factorisation depends on that unit.
fn with_denominator<K: Extensible>(
    k: &K,
    denominator: &[Term<K::Elem>],
    query: &Query,
    of_numerator: &mut dyn FnMut() -> Result<Answer>,
) -> Result<Answer> {
    let Some(lowest) = denominator.first() else { return of_numerator() };
    if lowest.x > 0 && query.ring != Ring::Laurent {
        return Err(Error::invalid(format!(
            "a coefficient has a pole of order {} where the question is asked, so the polynomial is not in this ring: \
             ask with `ring` set to \"laurent\" (--ring laurent), or multiply it by its denominator",
            lowest.x
        )));
    }
    let mut answer = of_numerator()?;
    answer.pole_order = lowest.x;
    for precision in [&mut answer.precision_used, &mut answer.next_precision].into_iter().flatten() {
        *precision = precision.saturating_sub(lowest.x as u64);
    }
    let Some((unit, n)) = answer.unit.as_ref().zip(answer.factor_precision) else { return Ok(answer) };
    let window = |digits: i64| Weight::X_ADIC.window(digits.into());
    let divisor = Series::from_terms(k, denominator, &window(lowest.x + n as i64))?.shifted(-lowest.x, 0);
    let mut inverse = Series::term(k, &k.inv(&lowest.c)?, 0, 0);
    for (_, known) in newton_steps(n as i64) {
        let error = divisor.times(k, &inverse, &window(known))?.minus(k, Series::monomial(k, 0, 0))?;
        let correction = inverse.times(k, &error, &window(known))?;
        inverse = inverse.minus(k, correction)?;
    }
    let unit = Series::from_terms(k, &unit.to_terms(k)?, &window(n as i64))?.times(k, &inverse, &window(n as i64))?;
    answer.unit = Some(Terms::bivariate(k, &unit, query.names)?);
    Ok(answer)
}

/// The answer for an exact F, of which `read` gives any number of digits; all of F, if they are enough.
/// `is_inseparable` says that F is a polynomial in y^p, which no number of digits shows.
fn from_digits<K: Extensible>(
    k: &K,
    read: &mut dyn FnMut(i64) -> Result<Truncation<K::Elem>>,
    is_inseparable: bool,
    query: &Query,
) -> Result<Answer> {
    let first = FIRST_DIGITS + query.factor_precision.unwrap_or(0);
    with_enough_digits(first, GROWTH, read, &mut |Truncation { terms, precision }| {
        let is_exact = precision.is_exact();
        let mut answer = at_origin(k, &terms, precision, query)?;
        // An irreducible F in y^p has a zero discriminant, and so has its Weierstrass polynomial, which is in y^p too.
        if is_inseparable && answer.e.is_some() {
            answer.disc_valuation = Some(None);
        }
        Ok((is_exact || leaves_nothing_open(&answer, query)).then_some(answer))
    })
}

/// Whether an answer for truncated input has all that one for exact input would.
fn leaves_nothing_open(answer: &Answer, query: &Query) -> bool {
    let wants_factors = query.factor || query.puiseux.is_some() && answer.verdict == Verdict::Reducible;
    let has_digits = |n: i64| answer.unit.is_some() && answer.factor_precision == Some(n as u64);
    let has_series = |order: i64| {
        let of_factors = answer.factors.iter().flatten().map(|factor| factor.series_order());
        of_factors.chain(answer.e.map(|_| answer.series_order())).all(|given| given >= Some(order))
    };
    !answer.is_cut_short
        && answer.next_precision.is_none()
        && answer.e.is_some() == answer.disc_valuation.is_some()
        && (query.ring != Ring::Germ || answer.germ.multiplicity.is_some())
        && (!wants_factors || answer.factors.is_some())
        && query.factor_precision.is_none_or(has_digits)
        && query.puiseux.is_none_or(has_series)
}
