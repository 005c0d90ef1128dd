//! All the places of one degree, over a finite field.

use super::place::Points;
use super::{FunctionField, Place};
use crate::control::{Error, Result, TryVec, parallel, sort_by};
use crate::local::Abscissa;
use crate::poly::{self, Extensible, Factoring};

/// The most elements in the residue field of the places that are listed. Each is tried as an abscissa.
const LARGEST_FIELD: u64 = 1 << 24;
/// What a place takes in a list, an answer and its report.
const PLACE_BYTES: u128 = 1500;
/// So many abscissae are one job for a thread.
const BATCH: u64 = 64;

impl<K: Extensible> FunctionField<'_, K> {
    /// The places of this positive `degree`, in order. Cost: one factorisation for each abscissa whose degree divides it.
    pub fn places_of_degree(&self, degree: u64) -> Result<Vec<Place<K::Elem>>> {
        let k = self.k;
        let Some(order) = k.order() else {
            return Err(Error::invalid(
                "places are listed by their degree only over a finite field; give `places` as true, with `at`, for those \
                 above one value of the first variable",
            ));
        };
        let size = u64::try_from(&order).ok().and_then(|q| Some((q, q.checked_pow(u32::try_from(degree).ok()?)?)));
        let Some((q, count)) = size.filter(|&(_, count)| count <= LARGEST_FIELD) else {
            return Err(Error::limit(format!(
                "the places of degree {degree} over a field of {order} elements are past the limit on listed places, \
                 whose residue field has at most 2^24 elements"
            )));
        };
        let _charge = k.budget().hold(u128::from(count / degree) * PLACE_BYTES)?;
        let above = |abscissa: Abscissa<K::Elem>| {
            let relative = (degree / abscissa.degree()) as usize;
            let mut places = self.places_in_fibre(&abscissa, Points::OfDegreeDividing(relative))?;
            places.retain(|place| place.degree() as u64 == degree);
            Ok::<_, Error>(places)
        };
        let mut places = above(Abscissa::Infinity)?;
        for below in (1..=degree as u32).filter(|&below| degree.is_multiple_of(below.into())) {
            let batches = q.pow(below).div_ceil(BATCH);
            let job = |batch: usize| {
                k.budget().stage("places", batch as u64, batches);
                let mut found = Vec::new();
                for code in batch as u64 * BATCH..q.pow(below).min((batch as u64 + 1) * BATCH) {
                    k.budget().checkpoint()?;
                    let digits = (0..below).map(|at| poly::element_of_code(k, code / q.pow(at) % q));
                    let modulus = digits.chain([Ok(k.one())]).try_vec()?;
                    if k.is_irreducible(&modulus)? {
                        found.extend(above(Abscissa::Finite(modulus))?);
                    }
                }
                Ok(found)
            };
            places.extend(parallel::map(k.budget(), batches as usize, &job)?.into_iter().flatten());
        }
        k.budget().admit(places.len() as u128 * PLACE_BYTES)?;
        sort_by(&mut places, Place::cmp);
        Ok(places)
    }
}
