//! Between a polynomial and its digits in a monic base ψ, by divide and conquer on the powers ψ^(2^i).

use super::{Divisor, Series, Value, Weight, Window};
use crate::control::{Result, TryVec};
use crate::field::Field;
use crate::prices::THREAD_TERMS;

/// The powers ψ^(2^i) of a base, for dividends in a band of a given width. They keep their inverses,
/// so one `Radix` serves every digit and every level.
pub(crate) struct Radix<K: Field> {
    weight: Weight,
    width: i128,
    powers: Vec<Divisor<K>>,
}

/// ψ, ψ², ψ⁴, …, enough for `count` digits, each in a band as wide as the cap of `band`, and in its rows.
fn squares<K: Field>(k: &K, base: &Series<K>, count: i64, band: &Window) -> Result<Vec<Series<K>>> {
    let window = |at: usize| Window { cap: band.weight.at(0, base.degree() << at) + band.cap.max(1), ..band.clone() };
    let mut powers = vec![base.truncated(k, &window(0))?];
    while 1 << powers.len() < count {
        let last = &powers[powers.len() - 1];
        powers.push(last.times(k, last, &window(powers.len()))?);
    }
    Ok(powers)
}

impl<K: Field> Radix<K> {
    /// For expansions with up to `count` digits, of polynomials whose lightest term is within `width` of the cap.
    pub fn new(k: &K, base: &Series<K>, count: i64, weight: Weight, width: i128) -> Result<Self> {
        let powers = squares(k, base, count, &weight.window(width))?;
        Ok(Radix { weight, width, powers: powers.iter().map(|power| Divisor::new(k, power)).try_vec()? })
    }

    pub fn width(&self) -> i128 {
        self.width
    }

    /// What `visit` makes of each nonzero digit aᵢ of a = Σ aᵢψⁱ, in order. It is given i, the digit and the
    /// digit's cap, `cap` − i · `value`; `value` is at least the weight of ψ. Cost O(M(a) log(digits)).
    pub fn digits<T: Send>(
        &self,
        k: &K,
        a: &Series<K>,
        cap: Value,
        value: Value,
        visit: &(impl Fn(i64, &Series<K>, Value) -> Result<Vec<T>> + Sync),
    ) -> Result<Vec<T>> {
        self.first_digits(k, a, i64::MAX, &|index| cap - value * i128::from(index), visit)
    }

    /// The same up to the digit `last`, where `cap` gives each digit's cap.
    pub fn first_digits<T: Send>(
        &self,
        k: &K,
        a: &Series<K>,
        last: i64,
        cap: &(dyn Fn(i64) -> Value + Sync),
        visit: &(impl Fn(i64, &Series<K>, Value) -> Result<Vec<T>> + Sync),
    ) -> Result<Vec<T>> {
        self.descend(k, a, (0, last), cap, visit)
    }

    fn descend<T: Send>(
        &self,
        k: &K,
        a: &Series<K>,
        (index, last): (i64, i64),
        cap: &(dyn Fn(i64) -> Value + Sync),
        visit: &(impl Fn(i64, &Series<K>, Value) -> Result<Vec<T>> + Sync),
    ) -> Result<Vec<T>> {
        if a.is_zero() {
            return Ok(Vec::new());
        }
        let Some(highest) = self.powers.iter().rposition(|power| power.degree() <= a.degree()) else {
            return visit(index, a, cap(index));
        };
        let window = self.weight.below(cap(index));
        if index == last {
            return self.descend(k, &self.powers[0].remainder(k, a, &window)?, (index, last), cap, visit);
        }
        let at = highest.min((last - index).ilog2() as usize);
        let (high, low) = self.powers[at].div_rem(k, a, &window)?;
        let (mut low, high) = k.budget().join(
            low.len().min(high.len()) >= THREAD_TERMS,
            || self.descend(k, &low, (index, last), cap, visit),
            || self.descend(k, &high, (index + (1 << at), last), cap, visit),
        )?;
        k.budget().grow(&mut low, high.len())?;
        low.extend(high);
        Ok(low)
    }
}

/// The part in `window` of Σ aᵢψⁱ, for digits (i, aᵢ) sorted by i and a monic `base` ψ with no term lighter
/// than its leading one. The window may bound the last row. Cost O(M(result) log(digits)).
pub(crate) fn compose<K: Field>(
    k: &K,
    digits: Vec<(i64, Series<K>)>,
    base: &Series<K>,
    window: &Window,
) -> Result<Series<K>> {
    let weight = window.weight;
    let lightest = digits.iter().flat_map(|(index, digit)| {
        super::rows(&digit.terms).map(move |row| weight.of(&row[0]) + weight.at(0, index * base.degree()))
    });
    let (Some(least), Some((last, _))) = (lightest.min(), digits.last()) else { return Ok(Series::zero(k)) };
    let powers = squares(k, base, last + 1, &window.lowered(least))?;
    // Leaving out the leading terms saves each product a row.
    let tails = powers.into_iter().enumerate().map(|(at, power)| {
        let degree = base.degree() << at;
        Ok((degree, power.cut(k, &Window::ALL.ending_at(degree))?))
    });
    ascend(k, digits, 0, &tails.try_vec()?, window)
}

/// `powers` are the degree and the lower terms of each ψ^(2^i); the digits are counted from `start`.
fn ascend<K: Field>(
    k: &K,
    mut digits: Vec<(i64, Series<K>)>,
    start: i64,
    powers: &[(i64, Series<K>)],
    window: &Window,
) -> Result<Series<K>> {
    let at = match digits[..] {
        [] => return Ok(Series::zero(k)),
        [(index, _)] if index == start => return digits.swap_remove(0).1.cut(k, window),
        [.., (last, _)] => (last - start).ilog2() as usize,
    };
    let upper = digits.split_off(digits.partition_point(|(index, _)| index - start < 1 << at));
    let (degree, tail) = &powers[at];
    let (low, high) = k.budget().join(
        tail.len() >= THREAD_TERMS && at > 0,
        || ascend(k, digits, start, powers, window),
        || ascend(k, upper, start + (1 << at), powers, &window.lowered(window.weight.at(0, *degree))),
    )?;
    low.plus(k, high.times(k, tail, window)?)?.plus(k, high.shifted(0, *degree).cut(k, window)?)
}
