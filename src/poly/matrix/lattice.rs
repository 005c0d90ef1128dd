//! A lattice in K[x]ⁿ with a degree function, by a reduced basis.
//!
//! A basis is *reduced* if the degree of Σ aᵢ·bᵢ is always the greatest of the deg aᵢ + deg bᵢ. The vectors of degree
//! t or less then have the basis xʲ·bᵢ over K, with j + deg bᵢ ≤ t. Each operation here keeps the basis reduced, and
//! costs one operation on each row for each unit by which it changes the sum of the degrees.
//!
//! The coefficient of xⁱ in entry j of a vector is stored at i·n + j, so an operation on a row is one loop over K.

use std::cmp::Reverse;

use super::vector::add_combinations;
use super::{Echelon, LinearForm, Vector};
use crate::control::{Charge, Result, TryVec, sort_by_key};
use crate::field::Field;
use crate::poly;

/// An element of the basis.
pub(crate) struct Row<E> {
    pub vector: Vector<E>,
    pub degree: i64,
}

/// The condition that the value of `form` is a multiple of x^`digits`.
pub(crate) struct Order<E> {
    pub form: LinearForm<E>,
    pub digits: usize,
}

/// At first, the degree of a vector is the greatest degree of an entry, with `slack` taken from that of entry 0.
pub(crate) struct Lattice<'a, K: Field> {
    k: &'a K,
    width: usize,
    slack: i64,
    rows: Vec<Row<K::Elem>>,
    charge: Charge,
}

impl<'a, K: Field> Lattice<'a, K> {
    /// The vectors whose entries are multiples of the nonzero polynomial `h`.
    pub fn of_multiples(k: &'a K, width: usize, slack: i64, h: &[K::Elem]) -> Result<Self> {
        k.budget().admit((width as u128).pow(2) * (h.len() as u128 - 1) * size_of::<K::Elem>() as u128)?;
        let mut rows = k.budget().vector(width)?;
        for entry in 0..width {
            let terms = h.iter().enumerate().filter(|(_, c)| !k.is_zero(c));
            let vector = Vector::from_sparse(k, terms.map(|(power, c)| (power * width + entry, c)))?;
            rows.push(Row { vector, degree: h.len() as i64 - 1 - if entry == 0 { slack } else { 0 } });
        }
        let mut lattice = Lattice { k, width, slack, rows, charge: Charge::default() };
        lattice.account()?;
        Ok(lattice)
    }

    pub fn rows(&self) -> &[Row<K::Elem>] {
        &self.rows
    }

    fn account(&mut self) -> Result<()> {
        self.charge = Charge::default();
        self.charge = self.k.budget().hold(self.rows.iter().map(|row| row.vector.bytes(self.k)).sum())?;
        Ok(())
    }

    /// Where the term of this `degree` in this `entry` is stored; none if its power of x would be negative.
    fn index(&self, degree: i64, entry: usize) -> Option<usize> {
        let power = usize::try_from(degree + if entry == 0 { self.slack } else { 0 }).ok()?;
        Some(power * self.width + entry)
    }

    /// Adds `vector` to a lattice that has had no condition yet, by Mulders and Storjohann's reduction.
    ///
    /// The *leading term* of a vector is its last term of the greatest degree, and that of row j is in entry j.
    /// Of two leading terms in one entry, the lower cancels the other.
    pub fn adjoin(&mut self, mut vector: Vector<K::Elem>) -> Result<()> {
        let (k, width) = (self.k, self.width);
        // No term of `vector` comes after this one.
        let (mut degree, mut entry) = ((vector.end() / width) as i64, width - 1);
        for step in 0.. {
            k.budget().tick(step)?;
            if vector.is_zero() {
                break;
            }
            if let Some(at) = self.index(degree, entry).filter(|&at| vector.get(k, at).is_some()) {
                let row = &mut self.rows[entry];
                let gap = (degree - row.degree).unsigned_abs() as usize * width;
                let mut upper = at;
                if degree < row.degree {
                    std::mem::swap(&mut vector, &mut row.vector);
                    std::mem::swap(&mut degree, &mut row.degree);
                    upper += gap;
                }
                let [above, below] =
                    [(&vector, upper), (&row.vector, upper - gap)].map(|(v, at)| &v.entries()[at - v.start()]);
                let factor = k.neg(&k.div(above, below)?);
                vector.add_multiple(k, &factor, &row.vector, gap)?;
            }
            (degree, entry) = if entry == 0 { (degree - 1, width - 1) } else { (degree, entry - 1) };
        }
        self.account()
    }

    /// Keeps the vectors that meet all the `conditions`, one power of x after another: the algorithm of Beckermann and
    /// Labahn. `progress` is told each power.
    pub fn vanish(&mut self, mut conditions: Vec<Order<K::Elem>>, progress: &dyn Fn(usize, usize)) -> Result<()> {
        let (k, count) = (self.k, self.rows.len());
        sort_by_key(&mut conditions, |condition| Reverse(condition.digits));
        let digits = conditions.first().map_or(0, |condition| condition.digits);
        // For each row that was multiplied by x in the last round: its first coefficients, which are now one power on.
        let mut known: Vec<Option<Vec<K::Elem>>> = vec![None; count];
        for power in 0..digits {
            progress(power, digits);
            conditions.retain(|condition| condition.digits > power);
            let mut order = Vec::from_iter(0..count);
            sort_by_key(&mut order, |&at| (self.rows[at].degree, self.rows[at].vector.entries().len()));
            // Each vector of `echelon` is a combination of the pivots, followed by its coefficients at this power.
            let (mut echelon, mut pivots, mut others) = (Echelon::new(k), Vec::new(), Vec::new());
            for at in order {
                k.budget().checkpoint()?;
                let coefficient = |condition: &Order<_>| condition.form.coefficient(k, &self.rows[at].vector, power);
                let mut first = known[at].take().map_or_else(|| conditions.iter().map(coefficient).try_vec(), Ok)?;
                first.truncate(conditions.len());
                if first.iter().all(|c| k.is_zero(c)) {
                    continue;
                }
                let mut combination = Vector::from_dense(k, first.clone());
                combination.shift(count);
                echelon.reduce(&mut combination)?;
                if combination.end() <= count {
                    others.push((at, combination));
                    continue;
                }
                combination.add_multiple(k, &k.one(), &Vector::from_dense(k, vec![k.one()]), pivots.len())?;
                echelon.insert(combination)?;
                known[at] = Some(first);
                pivots.push(at);
            }
            let mut take = |at: usize| std::mem::replace(&mut self.rows[at].vector, Vector::zero());
            let sources: Vec<_> = pivots.iter().map(|&at| take(at)).collect();
            let mut sums: Vec<_> = others.iter().map(|(at, _)| take(*at)).collect();
            add_combinations(k, &mut sums, &Vec::from_iter(others.iter().map(|(_, factors)| factors)), &sources)?;
            others.iter().zip(sums).for_each(|((at, _), sum)| self.rows[*at].vector = sum);
            for (at, mut vector) in pivots.into_iter().zip(sources) {
                vector.shift(self.width);
                self.rows[at] = Row { vector, degree: self.rows[at].degree + 1 };
            }
            self.account()?;
        }
        Ok(())
    }

    /// Keeps the vectors at which `form` is a multiple of the monic `modulus`.
    ///
    /// The modulus is the value of one more row. The degree of the value, less t, is made a part of the degree of each
    /// vector, and t falls until only one row has a value. The others are then a reduced basis of the kernel.
    pub fn restrict(&mut self, form: &LinearForm<K::Elem>, modulus: &[K::Elem]) -> Result<()> {
        let (k, mut values) = (self.k, Vec::new());
        for row in &self.rows {
            values.push(Vector::from_dense(k, poly::rem(k, &form.value(k, &row.vector)?, modulus)?));
        }
        // With the least degree, the multiple of the modulus adds nothing to the degree of a vector in the kernel.
        let degree = self.rows.iter().map(|row| row.degree).min().unwrap_or(0);
        self.rows.push(Row { vector: Vector::zero(), degree });
        values.push(Vector::from_dense(k, modulus.to_vec()));
        loop {
            k.budget().checkpoint()?;
            let mut offending: Vec<_> = (0..values.len()).filter(|&at| !values[at].is_zero()).collect();
            if let [last] = offending[..] {
                self.rows.remove(last);
                return self.account();
            }
            let excess = |at: usize| values[at].end() as i64 - self.rows[at].degree;
            let greatest = offending.iter().map(|&at| excess(at)).max();
            offending.retain(|&at| Some(excess(at)) == greatest);
            self.cancel_leading_terms(&mut values, &offending)?;
        }
    }

    /// Cancels the leading terms in the values of the `offending` rows by the row of least degree, times the power of x
    /// that evens their degrees. Its own degree then rises by 1.
    fn cancel_leading_terms(&mut self, values: &mut [Vector<K::Elem>], offending: &[usize]) -> Result<()> {
        let (k, Some(&pivot)) = (self.k, offending.iter().min_by_key(|&&at| self.rows[at].degree)) else {
            return Ok(());
        };
        let vector = std::mem::replace(&mut self.rows[pivot].vector, Vector::zero());
        let value = std::mem::replace(&mut values[pivot], Vector::zero());
        let lead = |value: &Vector<K::Elem>| value.entries()[value.entries().len() - 1].clone();
        let scale = k.neg(&k.inv(&lead(&value))?);
        for &at in offending.iter().filter(|&&at| at != pivot) {
            let factor = k.mul(&scale, &lead(&values[at]))?;
            let gap = (self.rows[at].degree - self.rows[pivot].degree) as usize;
            values[at].add_multiple(k, &factor, &value, gap)?;
            self.rows[at].vector.add_multiple(k, &factor, &vector, gap * self.width)?;
        }
        self.rows[pivot] = Row { vector, degree: self.rows[pivot].degree + 1 };
        values[pivot] = value;
        Ok(())
    }

    /// Replaces x by x + `c`, which changes no degree.
    pub fn translate(&mut self, c: &K::Elem) -> Result<()> {
        let (k, width) = (self.k, self.width);
        for row in self.rows.iter_mut().filter(|_| !k.is_zero(c)) {
            let mut dense = k.budget().filled(row.vector.start(), k.zero())?;
            dense.extend_from_slice(row.vector.entries());
            // Horner's rule, on all the entries at once.
            let mut higher = k.budget().vector(dense.len())?;
            for power in (1..dense.len().div_ceil(width)).rev() {
                k.budget().tick(if dense.len() >= 1 << 8 { usize::MAX } else { power })?;
                higher.clear();
                higher.extend_from_slice(&dense[power * width..]);
                k.add_multiple(&mut dense[(power - 1) * width..], c, &higher)?;
            }
            row.vector = Vector::from_dense(k, dense);
        }
        self.account()
    }

    /// Writes each row in 1/x, as a form of its degree. Doing that twice changes nothing. Between the two,
    /// [`Lattice::vanish`] leaves the lattice as it is, and raises the degree of the vectors that fail its condition.
    pub fn reverse(&mut self) -> Result<()> {
        let (k, width, slack) = (self.k, self.width, self.slack);
        for Row { vector, degree } in &mut self.rows {
            k.budget().checkpoint()?;
            let mirrored = |at: usize| {
                let (power, entry) = (at / width, at % width);
                ((*degree + if entry == 0 { slack } else { 0 }) as usize - power) * width + entry
            };
            let terms: Vec<_> = vector.support(k).map(|(at, c)| (mirrored(at), c)).collect();
            *vector = Vector::from_sparse(k, terms.iter().copied())?;
        }
        self.account()
    }
}
