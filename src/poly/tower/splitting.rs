//! Inverses by dynamic evaluation (Della Dora, Dicrescenzo and Duval): compute as in a field, and when a
//! zero divisor turns up, split its storey and go on in both parts. Nothing is factored.

use super::{Flat, Tower, flat_field, flatten, modular, unflatten};
use crate::control::{Error, Result, TryVec};
use crate::field::{Field, Ring};
use crate::poly::arithmetic::trimmed;
use crate::poly::division::div_rem_monic;
use crate::poly::euclid::{Bezout, euclid, euclid_in_field};
use crate::poly::{Poly, derivative};

/// In characteristic 0, elements with more coordinates than this over Q are inverted modulo primes.
const EXACT_COORDINATES: usize = 4;

/// A proper monic factor of the modulus of the storey whose degree over K is `degree`.
pub(in crate::poly) struct Split<E> {
    degree: usize,
    factor: Vec<Vec<E>>,
}

/// A result, or the split that stood in its way.
type Attempt<T, K> = Result<std::result::Result<T, Split<<K as Ring>::Elem>>>;

impl<K: Field> Tower<K> {
    /// Whether `a` is nonzero in every component. The moduli are square-free, and K is a field.
    pub fn is_unit(&self, a: &Poly<K>) -> Result<bool> {
        if a.len() <= 1 {
            return Ok(!a.is_empty());
        }
        if Self::NESTED {
            return Flat::new(self)?.field.is_unit(&self.base.spread(a).into_owned());
        }
        if !self.is_finite()
            && self.is_large_number(a)
            && modular::modulo_a_prime(&flat_field(self)?, &[self.flatten(a)?], |k, a| k.is_unit(&a[0]))?
        {
            return Ok(true);
        }
        Ok(self.inverse(a)?.is_some())
    }

    fn is_large_number(&self, a: &[K::Elem]) -> bool {
        a.len() * self.base.prime_degree() > EXACT_COORDINATES
    }

    /// Whether the monic `f` is square-free in every component: whether it is coprime to f′ there.
    pub fn is_squarefree(&self, f: &[Poly<K>]) -> Result<bool> {
        if f.len() <= 2 {
            return Ok(true);
        }
        if Self::NESTED {
            let flat = Flat::new(self)?;
            return flat.field.is_squarefree(&flat.down(f)?);
        }
        if !self.is_finite() && f.len() > 3 {
            let (field, f) = (flat_field(self)?, flatten(self, f)?);
            if modular::modulo_a_prime(&field, &f, Tower::is_squarefree)? {
                return Ok(true);
            }
            if let Some(repeated) = modular::gcd(&field, &f, &derivative(&field, &f)?)? {
                return Ok(repeated.len() == 1);
            }
        }
        let mut parts = vec![(self.clone(), f.to_vec())];
        while let Some((part, f)) = parts.pop() {
            match part.try_euclid(&f, &derivative(&part, &f)?, false)? {
                Ok(found) if found.gcd.len() > 1 => return Ok(false),
                Ok(_) => {}
                Err(split) => {
                    for (smaller, _) in part.split(split)? {
                        let image = smaller.project_all(&part, &f)?;
                        parts.push((smaller, image));
                    }
                }
            }
        }
        Ok(true)
    }

    /// 1 / `a`, if `a` is a unit.
    pub(super) fn inverse(&self, a: &[K::Elem]) -> Result<Option<Poly<K>>> {
        match a {
            [] => Ok(None),
            [c] => Ok(Some(vec![self.base.inv(c)?])),
            _ if Self::NESTED => {
                Ok(Flat::new(self)?.field.inverse(&self.base.spread(a))?.map(|inverse| self.base.gather(inverse)))
            }
            _ => self.inverse_by_parts(a),
        }
    }

    /// Each part carries a selector s, a unit on the part and zero off it, and the image of a · s.
    /// Then 1/a = Σ s · (a · s)⁻¹ over the parts.
    fn inverse_by_parts(&self, a: &[K::Elem]) -> Result<Option<Poly<K>>> {
        let (mut parts, mut inverse) = (vec![(self.clone(), a.to_vec(), self.one())], Vec::new());
        while let Some((part, image, selector)) = parts.pop() {
            if image.is_empty() {
                return Ok(None);
            }
            match part.try_inverse(&image)? {
                Ok(local) => self.accumulate(&mut inverse, &selector, &self.project(&part, &local)?)?,
                Err(split) => {
                    for (smaller, cofactor) in part.split(split)? {
                        let image = smaller.project(&part, &part.product(&image, &cofactor)?)?;
                        parts.push((smaller, image, self.product(&selector, &self.project(&part, &cofactor)?)?));
                    }
                }
            }
        }
        Ok(Some(inverse))
    }

    /// Euclid's algorithm for polynomials over the tower.
    pub(in crate::poly) fn try_euclid(
        &self,
        a: &[Poly<K>],
        b: &[Poly<K>],
        extend: bool,
    ) -> Attempt<Bezout<Poly<K>>, K> {
        euclid(self, a, b, extend, &|c| self.try_inverse(c))
    }

    /// The inverse of a nonzero `a`.
    pub(in crate::poly) fn try_inverse(&self, a: &[K::Elem]) -> Attempt<Poly<K>, K> {
        let Some(storey) = self.storey_for(a.len()) else {
            return Ok(Ok(vec![self.base.inv(a.first().unwrap_or(&self.base.zero()))?]));
        };
        let width = storey.below.degree();
        let ground = if width == 1 { Some(self.join(&storey.modulus, 1)?) } else { None };
        if !self.is_finite() && self.is_large_number(a) {
            let lowest = self.storeys().into_iter().find(|tower| tower.degree() >= a.len()).unwrap_or(self);
            if let Some(inverse) = modular::inverse(&flat_field(lowest)?, &self.flatten(&a.to_vec())?)? {
                return self.unflatten(&inverse).map(Ok);
            }
            if let Some(ground) = &ground
                && let (modulus, a) = (flatten(&self.base, ground)?, flatten(&self.base, a)?)
                && let Some(factor @ [_, _, ..]) = modular::gcd(&flat_field(&self.base)?, &modulus, &a)?.as_deref()
            {
                return Ok(Err(Split { degree: storey.degree, factor: self.cut(&unflatten(&self.base, factor)?, 1) }));
            }
        }
        let (factor, cofactor) = match &ground {
            Some(ground) => {
                let found = euclid_in_field(&self.base, ground, a, true)?;
                (self.cut(&found.gcd, 1), found.cofactor)
            }
            None => match storey.below.try_euclid(&storey.modulus, &self.cut(a, width), true)? {
                Ok(found) => (found.gcd, self.join(&found.cofactor, width)?),
                Err(split) => return Ok(Err(split)),
            },
        };
        Ok(if factor.len() == 1 { Ok(cofactor) } else { Err(Split { degree: storey.degree, factor }) })
    }

    /// The two towers into which this one falls, each with an element that vanishes exactly off it.
    fn split(&self, split: Split<K::Elem>) -> Result<[(Self, Poly<K>); 2]> {
        let storeys = self.storeys();
        let lost = || Error::internal("a split names no storey");
        let level = storeys.iter().position(|storey| storey.degree() == split.degree).ok_or_else(lost)?;
        let below = storeys[level].below().ok_or_else(lost)?;
        let other = div_rem_monic(below, storeys[level].modulus(), &split.factor)?.0;
        let part = |kept: &[Poly<K>], dropped: &[Poly<K>]| -> Result<(Self, Poly<K>)> {
            let mut part = below.stack(kept.to_vec(), String::new())?;
            for pair in storeys[level..].windows(2) {
                part = part.stack(part.project_all(pair[0], pair[1].modulus())?, String::new())?;
            }
            Ok((part, self.join(dropped, below.degree())?))
        };
        Ok([part(&split.factor, &other)?, part(&other, &split.factor)?])
    }

    /// The element of `source`, a tower of as many storeys, read as a polynomial in this one's generators.
    fn project(&self, source: &Self, a: &[K::Elem]) -> Result<Poly<K>> {
        match (self.below(), source.below()) {
            (Some(below), Some(source_below)) if self.degree() != source.degree() => {
                self.assemble(&below.project_all(source_below, &self.cut(a, source_below.degree()))?)
            }
            _ => Ok(a.to_vec()),
        }
    }

    fn project_all(&self, source: &Self, f: &[Poly<K>]) -> Result<Vec<Poly<K>>> {
        self.budget().checkpoint()?;
        Ok(trimmed(self, f.iter().map(|c| self.project(source, c)).try_vec()?))
    }
}
