//! A subspace of Kⁿ, by Gauss's elimination. The pivot of a vector is its last nonzero entry.

use std::collections::BTreeMap;

use super::Vector;
use crate::control::{Charge, Error, Result};
use crate::field::Field;

/// A basis whose pivots are 1, and are in different places.
pub(crate) struct Echelon<'a, K: Field> {
    k: &'a K,
    rows: Vec<Vector<K::Elem>>,
    /// The index of the row that has each pivot.
    pivots: BTreeMap<usize, usize>,
    charges: Vec<Charge>,
}

impl<'a, K: Field> Echelon<'a, K> {
    /// The zero subspace.
    pub fn new(k: &'a K) -> Self {
        Echelon { k, rows: Vec::new(), pivots: BTreeMap::new(), charges: Vec::new() }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Subtracts vectors of the subspace from `vector`, until it is zero or has a new pivot.
    /// Cost: the rank times the length.
    pub fn reduce(&self, vector: &mut Vector<K::Elem>) -> Result<()> {
        let k = self.k;
        k.budget().checkpoint()?;
        while let Some(last) = vector.entries().last()
            && let Some(&row) = self.pivots.get(&(vector.end() - 1))
        {
            vector.add_multiple(k, &k.neg(last), &self.rows[row], 0)?;
        }
        Ok(())
    }

    /// Adds `vector` to the subspace. Returns the new pivot, or none if the subspace had it already.
    pub fn insert(&mut self, mut vector: Vector<K::Elem>) -> Result<Option<usize>> {
        self.reduce(&mut vector)?;
        if vector.is_zero() {
            return Ok(None);
        }
        let (k, pivot) = (self.k, vector.end() - 1);
        vector.trim(k);
        vector.normalise(k)?;
        self.charges.push(k.budget().hold(vector.bytes(k))?);
        self.pivots.insert(pivot, self.rows.len());
        self.rows.push(vector);
        Ok(Some(pivot))
    }

    /// The pivots, in rising order.
    pub fn pivots(&self) -> Vec<usize> {
        self.pivots.keys().copied().collect()
    }

    /// The one vector of the subspace that has this pivot, and zeros at the other pivots.
    /// It depends on the subspace alone. Asking for the lower pivots first saves time.
    pub fn reduced(&mut self, pivot: usize) -> Result<&Vector<K::Elem>> {
        let own = *self.pivots.get(&pivot).ok_or_else(|| Error::internal("no vector has this pivot"))?;
        let (k, mut vector) = (self.k, std::mem::replace(&mut self.rows[own], Vector::zero()));
        k.budget().checkpoint()?;
        for (&at, &row) in self.pivots.range(..pivot).rev() {
            if at < vector.start() {
                break;
            }
            if let Some(factor) = vector.get(k, at).map(|c| k.neg(c)) {
                vector.add_multiple(k, &factor, &self.rows[row], 0)?;
            }
        }
        vector.trim(k);
        self.rows[own] = vector;
        Ok(&self.rows[own])
    }
}
