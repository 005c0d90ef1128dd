//! A polynomial in x and y as the list of its sorted, nonzero terms, and what moves those about.

use crate::control::{Result, TryVec, limits};
use crate::field::{Field, Ring};
use crate::poly::{Extensible, Tower};
use crate::series::{Series, Term, collect_terms, rows};

/// A polynomial in x and y.
pub(crate) type Terms<K> = Vec<Term<<K as Ring>::Elem>>;

/// The degrees in x and in y.
pub(crate) fn degrees<C>(f: &[Term<C>]) -> (i64, i64) {
    (rows(f).map(|row| row[row.len() - 1].x).max().unwrap_or(0), f.last().map_or(0, |term| term.y))
}

/// The greatest sum of the two exponents of a term.
pub(crate) fn total_degree<C>(f: &[Term<C>]) -> i64 {
    rows(f).map(|row| row[row.len() - 1].x + row[0].y).max().unwrap_or(0)
}

/// `f` with each pair of exponents (x, y) sent elsewhere; terms that meet are added.
pub(crate) fn moved<K: Field>(k: &K, f: &[Term<K::Elem>], to: &dyn Fn(i64, i64) -> (i64, i64)) -> Result<Terms<K>> {
    k.budget().admit(f.iter().map(|term| k.heap_bytes(&term.c) as u128).sum())?;
    let mut terms = k.budget().vector(f.len())?;
    for term in f {
        k.budget().tick(terms.len())?;
        let (x, y) = to(term.x, term.y);
        terms.push(Term { y, x, c: term.c.clone() });
    }
    collect_terms(k, terms)
}

/// F(y, x).
pub(crate) fn exchanged<K: Field>(k: &K, f: &[Term<K::Elem>]) -> Result<Terms<K>> {
    moved(k, f, &|x, y| (y, x))
}

/// One of the two variables.
#[derive(Clone, Copy)]
pub(crate) enum Axis {
    X,
    Y,
}

/// The derivative with respect to one variable.
pub(crate) fn derivative<K: Field>(k: &K, f: &[Term<K::Elem>], axis: Axis) -> Result<Terms<K>> {
    let (dx, dy) = match axis {
        Axis::X => (1, 0),
        Axis::Y => (0, 1),
    };
    let mut terms = k.budget().vector(f.len())?;
    for (at, term) in f.iter().enumerate() {
        k.budget().tick(at)?;
        let c = k.mul(&term.c, &k.small(dx * term.x + dy * term.y))?;
        terms.extend((!k.is_zero(&c)).then_some(Term { y: term.y - dy, x: term.x - dx, c }));
    }
    Ok(terms)
}

/// The derivatives with respect to x and to y.
pub(crate) fn gradient<K: Field>(k: &K, f: &[Term<K::Elem>]) -> Result<[Terms<K>; 2]> {
    Ok([derivative(k, f, Axis::X)?, derivative(k, f, Axis::Y)?])
}

/// The polynomial over `k` whose coefficients are the images of those of `f`. No image is zero.
pub(crate) fn with_coefficients<K: Field, C>(
    k: &K,
    f: &[Term<C>],
    image: &dyn Fn(&C) -> Result<K::Elem>,
) -> Result<Terms<K>> {
    let mut terms = k.budget().vector(f.len())?;
    for term in f {
        k.budget().tick(terms.len())?;
        terms.push(Term { y: term.y, x: term.x, c: image(&term.c)? });
    }
    Ok(terms)
}

/// `f` times a constant that is not zero.
pub(crate) fn scaled<K: Field>(k: &K, f: &[Term<K::Elem>], c: &K::Elem) -> Result<Terms<K>> {
    k.budget().admit(f.iter().map(|term| (k.heap_bytes(&term.c) + k.heap_bytes(c)) as u128).sum())?;
    with_coefficients(k, f, &|own| k.mul(own, c))
}

/// The coefficients of F(x, x^`stride`) / x^`low`, where the stride exceeds the degree in x. For one row and
/// the stride 0, they are that row's.
pub(crate) fn dense<K: Field>(k: &K, f: &[Term<K::Elem>], stride: i64, low: i64) -> Result<Vec<K::Elem>> {
    let place = |term: &Term<K::Elem>| i128::from(term.y) * i128::from(stride) + i128::from(term.x - low);
    let len = f.last().map_or(0, |last| place(last) + 1);
    limits::check_terms(len as u128)?;
    let mut image = k.budget().filled(len as usize, k.zero())?;
    for (at, term) in f.iter().enumerate() {
        k.budget().tick(at)?;
        image[place(term) as usize] = term.c.clone();
    }
    Ok(image)
}

/// The inverse of [`dense`], with no power of x taken out.
pub(crate) fn sparse<K: Field>(k: &K, image: Vec<K::Elem>, stride: i64) -> Result<Terms<K>> {
    let mut terms = k.budget().vector(image.iter().filter(|c| !k.is_zero(c)).count())?;
    for (c, at) in image.into_iter().zip(0..).filter(|(c, _)| !k.is_zero(c)) {
        k.budget().tick(terms.len())?;
        terms.push(Term { y: at / stride, x: at % stride, c });
    }
    Ok(terms)
}

/// The exponents of x and y in the greatest monomial that divides `f`, and the quotient.
pub(crate) fn without_monomial<K: Field>(k: &K, f: &[Term<K::Elem>]) -> Result<((i64, i64), Terms<K>)> {
    let (a, b) = (rows(f).map(|row| row[0].x).min().unwrap_or(0), f.first().map_or(0, |term| term.y));
    Ok(((a, b), moved(k, f, &|x, y| (x - a, y - b))?))
}

/// `f` · `g`.
pub(crate) fn product<K: Field>(k: &K, f: &[Term<K::Elem>], g: &[Term<K::Elem>]) -> Result<Terms<K>> {
    Series::from_rows(k, &[f])?.times(k, &Series::from_rows(k, &[g])?, &crate::series::Window::ALL)?.to_terms(k)
}

/// The product of all these, by halves.
pub(crate) fn product_of<K: Field>(k: &K, mut factors: Vec<Terms<K>>) -> Result<Terms<K>> {
    if factors.len() <= 1 {
        return Ok(factors.pop().unwrap_or_else(|| vec![Term { y: 0, x: 0, c: k.one() }]));
    }
    let later = factors.split_off(factors.len() / 2);
    product(k, &product_of(k, factors)?, &product_of(k, later)?)
}

/// A positive power of `f`. It is taken digit by digit in base p, since a p-th power has no more terms than `f`.
pub(crate) fn power<K: Field>(k: &K, f: &[Term<K::Elem>], exponent: u64) -> Result<Terms<K>> {
    let Some(p) = k.word_characteristic().filter(|&p| p <= exponent) else {
        if exponent == 1 {
            return moved(k, f, &|x, y| (x, y));
        }
        return Series::from_rows(k, &[f])?.power(k, exponent, &crate::series::Window::ALL)?.to_terms(k);
    };
    let spread = moved(k, &power(k, f, exponent / p)?, &|x, y| (x * p as i64, y * p as i64))?;
    let high = with_coefficients(k, &spread, &|c| k.pow(c, p))?;
    if exponent.is_multiple_of(p) { Ok(high) } else { product(k, &high, &power(k, f, exponent % p)?) }
}

/// `f` over any extension of K.
pub(crate) fn embedded<K: Extensible>(k: &K, f: &[Term<K::Elem>]) -> Result<Terms<Tower<K::Prime>>> {
    k.budget().admit(f.iter().map(|term| 72 + k.heap_bytes(&term.c) as u128).sum())?;
    let embed = |(at, term): (usize, &Term<_>)| {
        k.budget().tick(at).map(|()| Term { y: term.y, x: term.x, c: k.to_tower(&term.c) })
    };
    f.iter().enumerate().map(embed).try_vec()
}

/// The bytes that `f` takes.
pub(crate) fn bytes<K: Field>(k: &K, f: &[Term<K::Elem>]) -> usize {
    size_of_val(f) + f.iter().map(|term| k.heap_bytes(&term.c)).sum::<usize>()
}
