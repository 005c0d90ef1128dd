//! A vector over K, stored from its first nonzero entry to its last.

use std::ops::Range;

use crate::control::{Result, TryVec};
use crate::field::Field;
use crate::poly;

/// So many entries are combined between two checkpoints.
const STRETCH: usize = 1 << 16;
/// A product of matrices takes so many columns at once, which is the most that [`Field`] has a kernel for.
const TILE: usize = 32;
/// A step of that kernel is about this many times quicker than one of [`Vector::add_multiple`]. Packing a row of a
/// tile, and reducing a row of the result, each cost about `TILE_SETUP` of its steps.
const TILE_SPEEDUP: usize = 4;
const TILE_SETUP: usize = 6;

/// The `entries` begin at the index `start`, and the last of them is not zero.
#[derive(Clone)]
pub(crate) struct Vector<E> {
    start: usize,
    entries: Vec<E>,
}

impl<E: Clone> Vector<E> {
    pub fn zero() -> Self {
        Vector { start: 0, entries: Vec::new() }
    }

    /// The vector with these entries from the index 0 on.
    pub fn from_dense<K: Field<Elem = E>>(k: &K, entries: Vec<E>) -> Self {
        let mut vector = Vector { start: 0, entries };
        vector.trim(k);
        vector
    }

    /// The vector with these nonzero entries, at different indices and in any order.
    pub fn from_sparse<'a, K: Field<Elem = E>>(
        k: &K,
        entries: impl Iterator<Item = (usize, &'a E)> + Clone,
    ) -> Result<Self>
    where
        E: 'a,
    {
        let indices = || entries.clone().map(|(at, _)| at);
        let Some((start, last)) = indices().min().zip(indices().max()) else { return Ok(Vector::zero()) };
        let mut dense = k.budget().filled(last - start + 1, k.zero())?;
        entries.for_each(|(at, c)| dense[at - start] = c.clone());
        Ok(Vector { start, entries: dense })
    }

    pub fn is_zero(&self) -> bool {
        self.entries.is_empty()
    }

    /// No entry before this index is nonzero.
    pub fn start(&self) -> usize {
        self.start
    }

    /// The index after the last nonzero entry.
    pub fn end(&self) -> usize {
        self.start + self.entries.len()
    }

    /// The stored entries, from [`Vector::start`] on.
    pub fn entries(&self) -> &[E] {
        &self.entries
    }

    /// The entry at `index`, unless it is zero.
    pub fn get<K: Field<Elem = E>>(&self, k: &K, index: usize) -> Option<&E> {
        self.entries.get(index.checked_sub(self.start)?).filter(|c| !k.is_zero(c))
    }

    /// The first `len` entries.
    pub fn to_dense<K: Field<Elem = E>>(&self, k: &K, len: usize) -> Vec<E> {
        (0..len).map(|index| self.get(k, index).map_or_else(|| k.zero(), Clone::clone)).collect()
    }

    /// The nonzero entries, with their indices.
    pub fn support<'a, K: Field<Elem = E>>(&'a self, k: &'a K) -> impl Iterator<Item = (usize, &'a E)> + Clone {
        (self.start..).zip(&self.entries).filter(|(_, c)| !k.is_zero(c))
    }

    /// The bytes that it takes, if its entries are like the last.
    pub fn bytes<K: Field<Elem = E>>(&self, k: &K) -> u128 {
        let heap = self.entries.last().map_or(0, |c| k.heap_bytes(c));
        self.entries.capacity() as u128 * (size_of::<E>() + heap) as u128
    }

    /// Raises every index by `shift`.
    pub fn shift(&mut self, shift: usize) {
        self.start += shift;
    }

    /// Divides by the last entry.
    pub fn normalise<K: Field<Elem = E>>(&mut self, k: &K) -> Result<()> {
        self.entries = poly::monic(k, &self.entries)?;
        Ok(())
    }

    /// Adds `c` times `other`, whose indices are raised by `shift`.
    pub fn add_multiple<K: Field<Elem = E>>(&mut self, k: &K, c: &E, other: &Self, shift: usize) -> Result<()> {
        if other.is_zero() {
            return Ok(());
        }
        let sums = self.cover(k, other.start + shift..other.end() + shift)?;
        for (sums, part) in sums.chunks_mut(STRETCH).zip(other.entries.chunks(STRETCH)) {
            if part.len() >= 1 << 8 {
                k.budget().checkpoint()?;
            }
            k.add_multiple(sums, c, part)?;
        }
        poly::trim(k, &mut self.entries);
        Ok(())
    }

    /// The entries in `range`, after making room for them. The caller drops the zeros that it leaves at the end.
    fn cover<K: Field<Elem = E>>(&mut self, k: &K, range: Range<usize>) -> Result<&mut [E]> {
        if self.is_zero() {
            self.start = range.start;
        } else if range.start < self.start {
            k.budget().grow(&mut self.entries, self.start - range.start)?;
            self.entries.splice(..0, std::iter::repeat_n(k.zero(), self.start - range.start));
            self.start = range.start;
        }
        if let Some(missing) = range.end.checked_sub(self.end()) {
            k.budget().grow(&mut self.entries, missing)?;
            self.entries.resize(range.end - self.start, k.zero());
        }
        Ok(&mut self.entries[range.start - self.start..range.end - self.start])
    }

    /// Drops the zeros at both ends.
    pub fn trim<K: Field<Elem = E>>(&mut self, k: &K) {
        poly::trim(k, &mut self.entries);
        let zeros = self.entries.iter().take_while(|c| k.is_zero(c)).count();
        self.entries.drain(..zeros);
        self.start += zeros;
    }
}

/// Adds to each of the `sums` the combination of the `sources` that has its `factors`: a product of matrices.
pub(super) fn add_combinations<K: Field>(
    k: &K,
    sums: &mut [Vector<K::Elem>],
    factors: &[&Vector<K::Elem>],
    sources: &[Vector<K::Elem>],
) -> Result<()> {
    let start = sources.iter().map(Vector::start).min().unwrap_or(0);
    let end = sources.iter().map(Vector::end).max().unwrap_or(0);
    let steps = |factors: &&Vector<K::Elem>| factors.support(k).map(|(at, _)| sources[at].entries.len()).sum::<usize>();
    let in_tiles = (end - start)
        * (factors.iter().map(|factors| factors.end() + TILE_SETUP).sum::<usize>() + TILE_SETUP * sources.len());
    if k.inner_speedup() == 1 || TILE_SPEEDUP * factors.iter().map(steps).sum::<usize>() <= in_tiles {
        for (sum, factors) in sums.iter_mut().zip(factors) {
            factors.support(k).try_for_each(|(at, c)| sum.add_multiple(k, c, &sources[at], 0))?;
            sum.trim(k);
        }
        return Ok(());
    }
    let mut rows = sums.iter_mut().map(|sum| sum.cover(k, start..end)).try_vec()?;
    let mut tile = k.budget().vector(TILE * sources.len())?;
    for first in (start..end).step_by(TILE) {
        k.budget().checkpoint()?;
        let width = TILE.min(end - first);
        tile.clear();
        for (at, source) in sources.iter().enumerate() {
            let inside = first.clamp(source.start, source.end())..(first + width).clamp(source.start, source.end());
            if !inside.is_empty() {
                tile.resize(at * width + inside.start - first, k.zero());
                tile.extend_from_slice(&source.entries[inside.start - source.start..inside.end - source.start]);
            }
            tile.resize((at + 1) * width, k.zero());
        }
        for (row, factors) in rows.iter_mut().zip(factors) {
            k.add_combination(&mut row[first - start..][..width], &factors.entries, &tile[factors.start * width..])?;
        }
    }
    sums.iter_mut().for_each(|sum| sum.trim(k));
    Ok(())
}
