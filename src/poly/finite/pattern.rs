//! The degrees of the factors, for a caller that may not need the factors themselves.

use super::{DistinctDegrees, factoring_steps};
use crate::control::{Result, TryVec};
use crate::field::{Field, SmallField};
use crate::poly::Poly;

/// Each degree of an irreducible factor of the monic square-free `f`, with the product of the factors that have it.
pub(crate) fn distinct_degrees<K: Field>(k: &K, f: &[K::Elem]) -> Result<Vec<(usize, Poly<K>)>> {
    if K::TABULATED
        && let Some(small) = SmallField::serving(k, factoring_steps(k, f))?
    {
        let found = distinct_degrees(&small, &small.import_all(k, f)?)?;
        return found.iter().map(|(degree, product)| Ok((*degree, small.export_all(k, product)?))).try_vec();
    }
    DistinctDegrees::new(k, f, f.len())?.collect()
}
