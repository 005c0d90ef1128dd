//! Values of a polynomial in x and y, by Horner's rule.

use crate::control::{Result, TryVec};
use crate::field::Field;
use crate::series::{Term, rows};

/// The value at `x` of one `row`, without its power of y.
#[inline]
pub(crate) fn row_at<K: Field>(k: &K, row: &[Term<K::Elem>], x: &K::Elem) -> Result<K::Elem> {
    let times_power = |c: K::Elem, exponent: i64| match exponent {
        0 => Ok(c),
        1 => k.mul(&c, x),
        _ => k.mul(&c, &k.pow(x, exponent as u64)?),
    };
    let Some(last) = row.last() else { return Ok(k.zero()) };
    let mut sum = last.c.clone();
    for (at, pair) in row.windows(2).enumerate().rev() {
        k.budget().tick(at << 6 | 63)?;
        sum = k.add(&times_power(sum, pair[1].x - pair[0].x)?, &pair[0].c)?;
    }
    times_power(sum, row[0].x)
}

/// The coefficients of F(`x`, y), up to that of y^`degree`.
pub(crate) fn evaluate<K: Field>(k: &K, f: &[Term<K::Elem>], degree: usize, x: &K::Elem) -> Result<Vec<K::Elem>> {
    let mut values = k.budget().filled(degree + 1, k.zero())?;
    for (count, row) in rows(f).enumerate() {
        k.budget().tick(count << 6 | 63)?;
        values[row[0].y as usize] = row_at(k, row, x)?;
    }
    Ok(values)
}

/// F(`x`, `y`).
pub(crate) fn value_at<K: Field>(k: &K, f: &[Term<K::Elem>], [x, y]: &[K::Elem; 2]) -> Result<K::Elem> {
    let in_y = rows(f).map(|row| Ok(Term { y: 0, x: row[0].y, c: row_at(k, row, x)? }));
    row_at(k, &in_y.try_vec()?, y)
}
