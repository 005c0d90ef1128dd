//! A field of characteristic 0 modulo a prime: a product of finite fields, from which coordinates can be read back.

use super::Place;
use crate::control::{Error, Result, TryVec, sort_by_key};
use crate::field::{Field, Ring, WordPrime};
use crate::poly::arithmetic::trimmed;
use crate::poly::primes::primes;
use crate::poly::tower::modular::reduce;
use crate::poly::tower::{NumberField, flat_field};
use crate::poly::{Factoring, Tower};

/// The primes start here. Sums of 32 products of residues then fit a word with room to reduce them.
const FIRST_PRIME: u64 = (1 << 27) - (1 << 24) + 1;

/// From this degree on, a field is better reduced at one place than at all those of a prime.
pub(crate) const HIGH_DEGREE: usize = 24;

/// One residue field at a prime.
pub(crate) struct Residues {
    pub field: Tower<WordPrime>,
    /// The images of the basis of monomials.
    basis: Vec<Vec<u64>>,
}

impl Residues {
    /// The image of the number with these coordinates modulo p.
    pub fn image(&self, coordinates: &[u64]) -> Result<Vec<u64>> {
        let (k, mut image) = (self.field.base(), vec![0; self.field.degree()]);
        coordinates.iter().zip(&self.basis).try_for_each(|(c, element)| k.add_multiple(&mut image, c, element))?;
        Ok(trimmed(k, image))
    }
}

/// A prime modulo which every modulus of the field stays square-free. By Hensel's lemma, each of its residue
/// fields is that of a discrete valuation ring which holds the numbers whose coordinates are p-integral.
pub(crate) struct Reduction {
    pub prime: WordPrime,
    /// By increasing degree.
    pub residues: Vec<Residues>,
    /// For each coordinate in each residue field, the coordinates of the number that has only that one.
    inverse: Vec<Vec<u64>>,
}

/// The reductions of `k` at one prime after another.
pub(crate) fn reductions<K: Field>(k: &K) -> Result<impl Iterator<Item = Result<Reduction>> + use<K>> {
    Ok(reductions_of(flat_field(k)?))
}

/// One residue field of `k` at one prime after another, the smallest that is cheap to find. A field of high degree
/// gives its places of degree one first, since a whole reduction costs the cube of that degree.
pub(crate) fn residue_fields<K: Field>(k: &K) -> Result<impl Iterator<Item = Result<Residues>> + use<K>> {
    Ok(residue_fields_of(flat_field(k)?))
}

fn residue_fields_of(field: NumberField) -> impl Iterator<Item = Result<Residues>> {
    // Where such places are rare, the search for them ends when it has cost about as much as a reduction.
    let (tries, searched) = (if field.degree() < HIGH_DEGREE { 0 } else { field.degree() }, field.clone());
    let places = primes(FIRST_PRIME, 2).take(tries).filter_map(move |p| Place::at(&searched, p).transpose());
    let of_place = |place: Place| {
        let basis = place.basis.iter().map(|&c| trimmed(&place.residues, vec![c])).collect();
        Residues { field: Tower::new(place.residues), basis }
    };
    let smallest = reductions_of(field).map(|reduction| Ok(reduction?.residues.swap_remove(0)));
    places.map(move |place| place.map(of_place)).chain(smallest)
}

fn reductions_of(field: NumberField) -> impl Iterator<Item = Result<Reduction>> {
    primes(FIRST_PRIME, 2).filter_map(move |p| Reduction::at(&field, p).transpose())
}

impl Reduction {
    fn at(field: &NumberField, p: u64) -> Result<Option<Self>> {
        field.budget().checkpoint()?;
        let prime = WordPrime::new(field.context().clone(), p);
        let mut residues = vec![Residues { field: Tower::new(prime.clone()), basis: vec![vec![1]] }];
        for storey in field.storeys() {
            for below in std::mem::take(&mut residues) {
                let mut modulus = Vec::new();
                for c in storey.modulus() {
                    let Some(c) = reduce(&prime, c)? else { return Ok(None) };
                    modulus.push(below.image(&c)?);
                }
                for (factor, multiplicity) in below.field.factor(&modulus)? {
                    if multiplicity > 1 {
                        return Ok(None);
                    }
                    let (field, root) = match &factor[..] {
                        [constant, _] => (below.field.clone(), below.field.neg(constant)),
                        _ => {
                            below.field.extend(factor, String::new()).map(|field| (field.clone(), field.generator()))?
                        }
                    };
                    let mut basis = below.basis.clone();
                    for at in basis.len()..storey.degree() {
                        basis.push(field.mul(&basis[at - below.basis.len()], &root)?);
                    }
                    residues.push(Residues { field, basis });
                }
            }
        }
        sort_by_key(&mut residues, |residues| residues.field.degree());
        let images = (0..field.degree()).map(|at| side_by_side(&residues, &|place| &residues[place].basis[at]));
        Ok(Some(Reduction { inverse: inverted(&prime, images.collect())?, prime, residues }))
    }

    /// Appends the coordinates modulo p of the number whose image in each residue field is given.
    pub fn push_coordinates<'a>(&self, out: &mut Vec<u64>, image: &dyn Fn(usize) -> &'a [u64]) -> Result<()> {
        let start = out.len();
        out.resize(start + self.inverse.len(), 0);
        if self.inverse.len() == 1 {
            out[start] = image(0).first().copied().unwrap_or(0);
            return Ok(());
        }
        let images = side_by_side(&self.residues, image);
        images.iter().zip(&self.inverse).try_for_each(|(c, row)| self.prime.add_multiple(&mut out[start..], c, row))
    }
}

fn side_by_side<'a>(residues: &[Residues], image: &dyn Fn(usize) -> &'a [u64]) -> Vec<u64> {
    let padded = |(at, place): (usize, &Residues)| {
        image(at).iter().copied().chain(std::iter::repeat(0)).take(place.field.degree())
    };
    residues.iter().enumerate().flat_map(padded).collect()
}

/// The inverse of a matrix, by Gauss and Jordan's elimination.
fn inverted(k: &WordPrime, mut rows: Vec<Vec<u64>>) -> Result<Vec<Vec<u64>>> {
    let size = rows.len();
    for (at, row) in rows.iter_mut().enumerate() {
        row.extend((0..size).map(|column| u64::from(column == at)));
    }
    for column in 0..size {
        k.budget().checkpoint()?;
        let pivot = (column..size).find(|&at| rows[at][column] != 0);
        rows.swap(column, pivot.ok_or_else(|| Error::internal("the residue fields do not make up the reduction"))?);
        let scale = k.inv(&rows[column][column])?;
        let pivot = rows[column].iter().map(|c| k.mul(c, &scale)).try_vec()?;
        for row in &mut rows {
            let c = k.neg(&row[column]);
            k.add_multiple(row, &c, &pivot)?;
        }
        rows[column] = pivot;
    }
    Ok(rows.into_iter().map(|row| row[size..].to_vec()).collect())
}

/// The same as [`reductions`], from the odd number `first` on.
pub(crate) fn reductions_from<K: Field>(k: &K, first: u64) -> Result<impl Iterator<Item = Result<Reduction>> + use<K>> {
    let field = flat_field(k)?;
    Ok(primes(first, 2).filter_map(move |p| Reduction::at(&field, p).transpose()))
}
