//! Curves in characteristic 0 with no resultant over K. `docs/methods/genus-proofs.md` has the proofs.
//!
//! If F keeps its degrees and stays square-free modulo a prime, the sum of its delta invariants can only rise there.
//! So once singular points of F itself reach that sum, there are no others. And if no two roots of the discriminant
//! meet modulo the prime, the sum does not rise at all.

use std::cell::Cell;

use super::fibre::fibres;
use super::points::{Detail, Tally};
use super::singularities::over_finite_field;
use super::{Genus, Singularities};
use crate::control::{Error, Result, Status};
use crate::field::WordPrime;
use crate::plane::integral::{Integral, in_residue_field};
use crate::plane::lifts::{Image, Lifts, Local};
use crate::plane::resultant::{Roots, discriminant_roots, primes_needed};
use crate::plane::{self, Terms, degrees};
use crate::poly::{self, Extensible, Residues};
use crate::series::Term;

/// How many primes the search for short abscissae may take.
#[derive(Clone, Copy)]
pub(super) enum Effort {
    OnePrime,
    /// One more for so many of those that the exact resultant takes. Each costs a few times more than one of those.
    OneIn(u64),
}

/// The image of `f`, if it has the same degrees and no factor in x alone.
fn faithful_image<K: Extensible<Prime = WordPrime>>(
    k: &K,
    residues: &Residues,
    f: &Integral,
) -> Result<Option<Terms<K>>> {
    let image = f.image(k, residues)?;
    Ok((degrees(&image) == degrees(&f.support) && degrees(&super::content(k, &image)?).0 == 0).then_some(image))
}

/// What one residue field says of the singular points.
struct Survey {
    delta: u64,
    /// The monic polynomial whose roots are their finite, nonzero abscissae. Its invariant is `delta`.
    places: Local,
    has_places: bool,
    /// Whether many of the points were settled together.
    is_crowded: bool,
}

fn survey<K: Extensible<Prime = WordPrime>>(k: &K, residues: &Residues, f: &Integral) -> Result<Option<Survey>> {
    let Some(image) = faithful_image(k, residues, f)? else { return Ok(None) };
    let Some(found) = over_finite_field(k, &image, Detail::Sums)? else { return Ok(None) };
    let single = found.fibres.iter().filter_map(|fibre| fibre.place.finite()).filter(|place| !k.is_zero(&place[0]));
    let mut all = single.chain(found.double_points.iter().map(|points| &points.places[..]));
    let product = all.try_fold(vec![k.one()], |product, place| poly::mul(k, &product, place))?;
    let (delta, has_places) = (found.delta(1), product.len() > 1);
    let places = Local::new(k, vec![delta as i64], &[plane::sparse(k, product, i64::MAX)?])?;
    let is_crowded = !found.double_points.is_empty() || found.unlisted != Tally::default();
    Ok(Some(Survey { delta, places, has_places, is_crowded }))
}

/// The genus of the image of `f`, if its discriminant has the same `roots` as that of `f`.
fn genus_in<K: Extensible<Prime = WordPrime>>(
    k: &K,
    residues: &Residues,
    f: &Integral,
    roots: Roots,
) -> Result<Option<Genus>> {
    let Some(image) = faithful_image(k, residues, f)? else { return Ok(None) };
    let Some(singular) = over_finite_field(k, &image, Detail::Sums)? else { return Ok(None) };
    (discriminant_roots(k, &image)? == roots).then(|| Genus::of(k, &image, &singular)).transpose()
}

/// A curve in characteristic 0 with no factor in x alone, and what its reductions have shown.
pub(super) struct Reductions<'a, K: Extensible> {
    k: &'a K,
    f: &'a [Term<K::Elem>],
    integral: Integral,
    /// The least sum of delta invariants so far.
    least_delta: Cell<Option<u64>>,
}

impl<'a, K: Extensible> Reductions<'a, K> {
    /// Runs `job` on those of `f`. If the time runs out, the error gives the bound on the genus that they have proved.
    pub fn with<T>(k: &'a K, f: &'a [Term<K::Elem>], job: &mut dyn FnMut(&Self) -> Result<T>) -> Result<T> {
        let reductions = Reductions { k, f, integral: Integral::new(k, f)?, least_delta: Cell::new(None) };
        job(&reductions).map_err(|error| match reductions.least_delta.get() {
            Some(delta) if error.status() == Status::Timeout => {
                let (width, degree) = degrees(f);
                let least = ((width - 1) * (degree - 1) - delta as i64).max(0);
                Error::new(Status::Timeout, format!("{error}; so far it is proved that the genus is at least {least}"))
            }
            _ => error,
        })
    }

    /// The survey of one residue field, whose sum of delta invariants is recorded.
    fn survey(&self, residues: &Residues) -> Result<Option<Survey>> {
        let found = in_residue_field!(residues, |k| survey(k, residues, &self.integral))?;
        let sums = self.least_delta.get().into_iter().chain(found.as_ref().map(|survey| survey.delta));
        self.least_delta.set(sums.min());
        Ok(found)
    }

    /// The singular points, if one residue field shows that they all lie over 0 and infinity.
    fn over_zero_and_infinity(&self) -> Result<Option<Singularities<K::Elem>>> {
        let Some(residues) = &poly::residue_fields(self.k)?.next().transpose()? else { return Ok(None) };
        let Some(survey) = self.survey(residues)?.filter(|survey| !survey.has_places && !survey.is_crowded) else {
            return Ok(None);
        };
        let found = Singularities::listed(fibres(self.k, self.f, &[])?);
        Ok((found.delta(1) == survey.delta).then_some(found))
    }

    /// The singular points, if their abscissae are short enough to show with this `effort`. A repeated factor is an
    /// error.
    pub fn short_abscissae(&self, effort: Effort) -> Result<Option<Singularities<K::Elem>>> {
        let &Reductions { k, f, .. } = self;
        if k.prime_degree() >= poly::HIGH_DEGREE
            && let Some(found) = self.over_zero_and_infinity()?
        {
            return Ok(Some(found));
        }
        let most_primes = match effort {
            Effort::OnePrime => 1,
            Effort::OneIn(share) => primes_needed(k, &self.integral)? / share + 1,
        };
        let (mut lifts, mut is_crowded) = (Lifts::new(1), false);
        for (at, reduction) in poly::reductions(k)?.take(most_primes as usize).enumerate() {
            let image = Image::modulo(reduction?, &mut |residues| {
                let survey = self.survey(residues)?;
                is_crowded = survey.as_ref().is_some_and(|survey| survey.is_crowded);
                Ok(survey.map(|survey| survey.places))
            })?;
            let Some(image) = image else {
                if at == 0 && degrees(&plane::repeated_part(k, f)?) != (0, 0) {
                    return Err(super::repeated_factor());
                }
                continue;
            };
            // Many points cost less together, from exact polynomials, than one by one in a number field of high degree.
            if is_crowded {
                break;
            }
            let delta = image.invariants()[0] as u64;
            if let Some(places) = lifts.add(k, image)? {
                let found = Singularities::listed(fibres(k, f, &[plane::dense(k, &places[0], 0, 0)?])?);
                if found.delta(1) == delta {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// The genus of the square-free F: that of a reduction in which no two roots of the discriminant meet, and none
    /// goes to infinity. The cover of the line then has good reduction, since the prime exceeds its degree.
    pub fn genus(&self) -> Result<Genus> {
        let roots = discriminant_roots(self.k, self.f)?;
        for residues in poly::residue_fields(self.k)? {
            let residues = &residues?;
            if let Some(genus) = in_residue_field!(residues, |k| genus_in(k, residues, &self.integral, roots))? {
                return Ok(genus);
            }
        }
        Err(Error::internal("every prime is bad"))
    }
}
