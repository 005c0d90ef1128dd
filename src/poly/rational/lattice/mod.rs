//! The knapsack lattice. A row is `weight` times a combination of local factors, then one entry for each
//! coefficient fed. The vector of every true factor always lies in it, with a squared length within `bound`.
//!
//! A coefficient comes in a few bits at a time, so entries stay exact integers in floating-point numbers.

mod exact;
mod floating;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::control::{Charge, Error, Result, TryVec};
use crate::field::{Integers, Ring};

/// Entries stay below 2^`ENTRY_BITS`, so that a row operation whose result is in range was exact.
const ENTRY_BITS: u64 = 51;
/// The bits fed between two reductions.
const FEED_BITS: u64 = 20;

type Rows = Vec<Vec<f64>>;

pub(super) struct Lattice<'a> {
    z: &'a Integers,
    rows: Rows,
    /// The number of local factors.
    count: usize,
    /// The weight is 2^`weight_bits`, at least twice `count`.
    weight_bits: u64,
    charge: Charge,
}

/// The coefficient being fed. After k bits, the last entry of the row with combination u is
/// Σ uᵢ ⌊2ᵏ xᵢ / P⌋ modulo 2ᵏ.
pub(super) struct Column<'a> {
    /// 2ᵏ xᵢ modulo P.
    remainders: Vec<BigInt>,
    modulus: &'a BigInt,
    bits_left: u64,
}

impl<'a> Lattice<'a> {
    pub fn new(z: &'a Integers, count: usize) -> Result<Self> {
        let weight_bits = u64::from(count.next_power_of_two().ilog2()) + 1;
        let charge = z.budget().hold(48 * (count as u128).pow(2))?;
        let row = |i| (0..count).map(|j| if i == j { (1u64 << weight_bits) as f64 } else { 0.0 }).collect();
        let rows = (0..count).map(|i| z.budget().checkpoint().map(|()| row(i))).try_vec()?;
        Ok(Lattice { z, rows, count, weight_bits, charge })
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    fn combination(&self, row: &[f64]) -> impl Iterator<Item = i64> {
        row[..self.count].iter().map(|&entry| entry as i64 >> self.weight_bits)
    }

    /// The classes of local factors that no row tells apart, if there are few enough for all to be true factors.
    pub fn partition(&self) -> Result<Option<Vec<Vec<usize>>>> {
        let (mut index, mut classes) = (HashMap::new(), Vec::<Vec<usize>>::new());
        for factor in 0..self.count {
            self.z.budget().checkpoint()?;
            let entries: Vec<_> = self.rows.iter().map(|row| row[factor] as i64).collect();
            let class = *index.entry(entries).or_insert(classes.len());
            classes.resize(index.len(), Vec::new());
            classes[class].push(factor);
        }
        Ok((classes.len() <= self.rank()).then_some(classes))
    }

    /// Whether every row's combination of `values` has at most `bits` bits, so that they would teach nothing.
    pub fn is_small_on_every_row(&self, values: &[BigInt], modulus: &BigInt, bits: u64) -> Result<bool> {
        for row in &self.rows {
            let combination: Vec<_> = self.combination(row).map(BigInt::from).collect();
            let residue = self.z.div_rem(&self.z.inner(&combination, values)?, modulus)?.1;
            if residue.bits().min((modulus - &residue).bits()) > bits {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Adds a column for reduced `values` whose sum over a true factor is below 2^`bound` modulo `modulus`.
    ///
    /// The bits that will be fed scale that sum to half the weight at most, and rounding adds less than
    /// `count`. So a true factor's entry is within the weight, like its others.
    pub fn open_column<'m>(&mut self, values: Vec<BigInt>, modulus: &'m BigInt, bound: u64) -> Result<Column<'m>> {
        let width = self.rows.first().map_or(self.count, Vec::len) + 1;
        self.charge = Charge::default();
        self.charge = self.z.budget().hold(48 * (self.rank() as u128 + 1) * width as u128)?;
        self.rows.iter_mut().for_each(|row| row.push(0.0));
        self.rows.insert(0, (1..=width).map(|at| f64::from(at == width)).collect());
        Ok(Column {
            remainders: values,
            modulus,
            bits_left: (modulus.bits() + self.weight_bits).saturating_sub(bound + 2),
        })
    }

    /// Feeds more bits of the last column, reduces, and drops the rows that no true factor needs.
    /// False when the column is spent.
    pub fn feed(&mut self, column: &mut Column) -> Result<bool> {
        if column.bits_left == 0 {
            return Ok(false);
        }
        let (too_long, budget) = (|| Error::limit("a lattice is past the limit on its entries, 2^51"), self.z.budget());
        let growth =
            |row: &Vec<f64>| self.combination(row).fold(row[row.len() - 1].abs(), |sum, u| sum + u.abs() as f64) as u64;
        let used = self.rows.iter().map(growth).max().unwrap_or(0).max(1).ilog2() + 2;
        let bits = FEED_BITS.min(column.bits_left).min(ENTRY_BITS.saturating_sub(used.into()));
        if bits == 0 {
            return Err(too_long());
        }
        column.bits_left -= bits;
        let mut digits = Vec::new();
        for remainder in &mut column.remainders {
            let digit;
            (digit, *remainder) = self.z.div_rem(&(&*remainder << bits), column.modulus)?;
            digits.push(digit.to_i64().ok_or_else(too_long)?);
        }
        for at in 0..self.rank() {
            budget.checkpoint()?;
            let sum: i64 = self.combination(&self.rows[at]).zip(&digits).map(|(u, digit)| u * digit).sum();
            if let Some(entry) = self.rows[at].last_mut() {
                *entry = (((*entry as i64) << bits) + sum) as f64;
            }
        }
        let bound = (self.rows[0].len() as u128) << (2 * self.weight_bits);
        self.rows = match floating::reduce(budget, self.rows.clone(), bound as f64)? {
            Some(rows) => rows,
            None => exact::reduce(self.z, &self.rows, &bound.into())?.ok_or_else(too_long)?,
        };
        if self.rows.is_empty() { Err(Error::internal("the lattice lost the polynomial itself")) } else { Ok(true) }
    }
}
