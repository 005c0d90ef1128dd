//! The Ψ-adic expansion, of which only the monomials of least value are kept.

use std::sync::Arc;

use super::{Chain, Link};
use crate::control::{Result, TryVec};
use crate::field::Field;
use crate::series::{Radix, Series, Value, Weight, Window, rows};

/// The initial form of a polynomial of degree less than the next key's.
pub(super) struct Initial<K: Field> {
    pub value: Value,
    /// The monomials of that value, as (degree in y, coefficient), sorted. The degree, written in the mixed
    /// radix of the keys' degrees, gives the exponents of the keys; the value then gives that of x.
    pub monomials: Vec<(i64, K::Elem)>,
}

/// The precision of each digit: `start` − i·`slope` for digit i, where the slope is at least the weight of the key.
pub(super) struct Line {
    pub start: Value,
    pub slope: Value,
    /// The last digit that is wanted, and its own precision.
    pub last: (i64, Value),
}

impl Line {
    pub fn new(start: Value, slope: Value, last: i64) -> Self {
        Line { start, slope, last: (last, start - slope * last.into()) }
    }

    fn at(&self, index: i64) -> Value {
        if index == self.last.0 { self.last.1 } else { self.start - self.slope * index.into() }
    }
}

/// Expands in the keys of one chain, for polynomials in a band of a given width.
pub(super) struct Expander<'a, K: Field> {
    k: &'a K,
    links: &'a [Arc<Link<K>>],
    weight: Weight,
    width: i128,
}

impl<'a, K: Field> Expander<'a, K> {
    /// For `f` and polynomials in its band, up to `precision`. `weight` gives y the first slope of the chain, if it has one.
    pub fn of(k: &'a K, chain: &'a Chain<K>, weight: Weight, f: &Series<K>, precision: Value) -> Self {
        let bottom = if chain.links().is_empty() { None } else { f.order(weight) };
        let width = bottom.map_or(0, |bottom| weight.below(precision).cap - weight.below(bottom).cap);
        Expander { k, links: chain.links(), weight, width }
    }

    /// The initial forms of the digits aᵢ of `f` in `key` whose points are under `line`. With no links yet, the key is y.
    pub fn digits(&self, f: &Series<K>, key: &Series<K>, line: &Line) -> Result<Vec<(i64, Initial<K>)>> {
        if self.links.is_empty() {
            return self.rows(f, line);
        }
        let radix = Radix::new(self.k, key, line.last.0, self.weight, self.width)?;
        radix.first_digits(self.k, f, line.last.0, &|index| line.at(index), &|index, digit, precision| {
            Ok(self.initial(digit, precision)?.map(|initial| (index, initial)).into_iter().collect())
        })
    }

    fn rows(&self, f: &Series<K>, line: &Line) -> Result<Vec<(i64, Initial<K>)>> {
        let (rise, run, (last, at_last)) = (line.slope.numer(), line.slope.denom(), line.last);
        let (bound, mut digits) = ((line.start * run).ceil(), Vec::new());
        for (at, first) in rows(f.numerators()).map(|row| &row[0]).take_while(|first| first.y <= last).enumerate() {
            self.k.budget().tick(at)?;
            let (x, y) = (i128::from(first.x), i128::from(first.y));
            let is_under = if first.y == last { x < at_last.ceil() } else { x * run + y * rise < bound };
            if is_under {
                self.k.budget().grow(&mut digits, 1)?;
                let monomials = vec![(0, f.in_field(self.k, first)?.c)];
                digits.push((first.y, Initial { value: x.into(), monomials }));
            }
        }
        Ok(digits)
    }

    /// The initial form of `a`, if its value is less than `precision`. The chain has a link.
    pub fn initial(&self, a: &Series<K>, precision: Value) -> Result<Option<Initial<K>>> {
        self.initial_under(self.links.len(), a, precision)
    }

    fn initial_under(&self, count: usize, a: &Series<K>, precision: Value) -> Result<Option<Initial<K>>> {
        // Keys of higher degree than a play no part.
        let count = 1 + self.links[1..count].partition_point(|link| link.key.degree() <= a.degree());
        if count == 1 {
            return self.lightest(a, &self.weight.below(precision));
        }
        let link = &self.links[count - 1];
        let radix = link.radix(self.k, self.weight, self.width)?;
        let digits = radix.digits(self.k, a, precision, link.slope, &|index, digit, precision| {
            let mut found = self.initial_under(count - 1, digit, precision)?;
            if let Some(initial) = found.as_mut().filter(|_| index > 0) {
                initial.value += link.slope * i128::from(index);
                initial.monomials.iter_mut().for_each(|(degree, _)| *degree += index * link.key.degree());
            }
            Ok(found.into_iter().collect())
        })?;
        Ok(digits.into_iter().reduce(|mut least, next| match next.value.cmp(&least.value) {
            std::cmp::Ordering::Less => next,
            std::cmp::Ordering::Greater => least,
            std::cmp::Ordering::Equal => {
                least.monomials.extend(next.monomials);
                least
            }
        }))
    }

    /// The initial form in x and y.
    fn lightest(&self, a: &Series<K>, window: &Window) -> Result<Option<Initial<K>>> {
        let firsts = || rows(a.numerators()).map(|row| &row[0]);
        let Some(least) = firsts().map(|term| self.weight.of(term)).min().filter(|&least| least < window.cap) else {
            return Ok(None);
        };
        let monomials = firsts().filter(|term| self.weight.of(term) == least).map(|term| {
            self.k.budget().checkpoint()?;
            a.in_field(self.k, term).map(|term| (term.y, term.c))
        });
        Ok(Some(Initial { value: self.weight.value(least), monomials: monomials.try_vec()? }))
    }
}
