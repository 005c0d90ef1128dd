//! The number of points in a fibre over a field of q elements: the degree of gcd(F(x, y), y^q − y), and infinity.
//!
//! This runs once for each abscissa, on polynomials of a few terms, so it works in place and allocates nothing.

use crate::control::Result;
use crate::field::Field;
use crate::plane::{degrees, row_at};
use crate::poly::trim;
use crate::series::{Term, rows};

/// The fibres of one curve.
pub(super) struct Fibres<'a, K: Field> {
    k: &'a K,
    f: &'a [Term<K::Elem>],
    /// q.
    size: u64,
    /// The fibre, and room for two polynomials of twice its degree.
    fibre: Vec<K::Elem>,
    power: Vec<K::Elem>,
    square: Vec<K::Elem>,
    /// The operations since the last checkpoint, roughly.
    work: usize,
}

impl<'a, K: Field> Fibres<'a, K> {
    pub fn new(k: &'a K, f: &'a [Term<K::Elem>], size: u64) -> Result<Self> {
        let room = || k.budget().vector(2 * (degrees(f).1 as u64).min(size) as usize + 2);
        Ok(Fibres { k, f, size, fibre: room()?, power: room()?, square: room()?, work: 0 })
    }

    pub fn points_over(&mut self, x: &K::Elem) -> Result<u64> {
        let (k, mut lead) = (self.k, self.k.zero());
        self.fibre.clear();
        for row in rows(self.f) {
            // As a function on the field, y^q is y.
            let y = if row[0].y == 0 { 0 } else { (row[0].y as u64 - 1) % (self.size - 1) + 1 } as usize;
            lead = row_at(k, row, x)?;
            self.fibre.resize(self.fibre.len().max(y + 1), k.zero());
            self.fibre[y] = k.add(&self.fibre[y], &lead)?;
        }
        trim(k, &mut self.fibre);
        self.spend(self.f.len())?;
        Ok(self.roots()? + u64::from(k.is_zero(&lead)))
    }

    fn spend(&mut self, operations: usize) -> Result<()> {
        self.work += operations;
        if self.work < 1 << 16 {
            return Ok(());
        }
        self.work = 0;
        self.k.budget().checkpoint()
    }

    fn roots(&mut self) -> Result<u64> {
        let k = self.k;
        match &self.fibre[..] {
            [] => return Ok(self.size),
            [_] | [_, _] => return Ok(self.fibre.len() as u64 - 1),
            [c, b, a] if self.size % 2 == 1 => {
                let discriminant = k.sub(&k.mul(b, b)?, &k.mul(&k.small(4), &k.mul(a, c)?)?)?;
                let euler = k.pow(&discriminant, self.size / 2)?;
                return Ok(if k.is_zero(&euler) { 1 } else { 2 * u64::from(k.is_one(&euler)) });
            }
            _ => {}
        }
        self.raise_y()?;
        self.power.resize(self.power.len().max(2), k.zero());
        self.power[1] = k.sub(&self.power[1], &k.one())?;
        trim(k, &mut self.power);
        while !self.power.is_empty() {
            remainder(k, &mut self.fibre, &self.power)?;
            std::mem::swap(&mut self.fibre, &mut self.power);
            self.spend(2 * self.fibre.len())?;
        }
        Ok(self.fibre.len() as u64 - 1)
    }

    /// Puts y^q modulo the fibre in `power`.
    fn raise_y(&mut self) -> Result<()> {
        let k = self.k;
        self.power.clear();
        self.power.extend([k.zero(), k.one()]);
        for bit in (0..self.size.ilog2()).rev() {
            let shift = (self.size >> bit & 1) as usize;
            self.square.clear();
            self.square.resize(2 * self.power.len() + shift, k.zero());
            for at in 0..self.power.len() {
                let (c, later) = (&self.power[at], &self.power[at + 1..]);
                k.add_product(&mut self.square[2 * at + shift], c, c)?;
                if self.size % 2 == 1 {
                    k.add_multiple(&mut self.square[2 * at + shift + 1..], &k.add(c, c)?, later)?;
                    self.spend(self.fibre.len())?;
                }
            }
            remainder(k, &mut self.square, &self.fibre)?;
            std::mem::swap(&mut self.power, &mut self.square);
            self.spend(self.fibre.len().pow(2))?;
        }
        Ok(())
    }
}

/// Replaces `a` by its remainder modulo the nonzero `b`.
fn remainder<K: Field>(k: &K, a: &mut Vec<K::Elem>, b: &[K::Elem]) -> Result<()> {
    let (lower, scale) = (&b[..b.len() - 1], k.neg(&k.inv(&b[b.len() - 1])?));
    while a.len() > lower.len()
        && let Some(top) = a.pop()
    {
        let start = a.len() - lower.len();
        k.add_multiple(&mut a[start..], &k.mul(&top, &scale)?, lower)?;
        if lower.len() > 1 << 8 {
            k.budget().checkpoint()?;
        }
    }
    trim(k, a);
    Ok(())
}
