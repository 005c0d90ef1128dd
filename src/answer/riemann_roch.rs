//! Riemann–Roch spaces and their dimensions, the regular differentials, and Weierstrass gaps.

use super::function_field::Function;
use super::whole_curve::Whole;
use super::{Answer, Terms};
use crate::control::{Error, Result, Status, TryVec};
use crate::function::Notation;
use crate::poly::Extensible;

pub(super) fn fill<K: Extensible>(answer: &mut Answer, whole: &Whole<K>, notation: &Notation<K>) -> Result<()> {
    let (k, field, options, names) = (whole.curve.k, notation.field, whole.options, whole.query.names);
    if options.riemann_roch.is_some() && options.dimension.is_some() {
        let message = "`riemann_roch` gives the dimension too, and a report has one: ask for `dimension` apart";
        return Err(Error::new(Status::Unsupported, message));
    }
    if let Some(text) = &options.riemann_roch {
        let divisor = notation.divisor(text)?;
        let basis = field.riemann_roch(&divisor)?.basis(k)?;
        (answer.degree, answer.dimension) = (Some(divisor.degree()?), Some(basis.len() as u64));
        answer.basis = Some(basis.into_iter().map(|function| Function::of(k, &function, names)).try_vec()?);
    }
    if let Some(text) = &options.dimension {
        let divisor = notation.divisor(text)?;
        (answer.degree, answer.dimension) = (Some(divisor.degree()?), Some(field.dimension(&divisor)? as u64));
    }
    if options.differentials {
        let differentials = field.differentials()?;
        let written = differentials.0.iter().map(|terms| Terms::from_terms(k, terms, names));
        answer.differentials = Some(written.try_vec()?);
    }
    if let Some(text) = &options.gaps {
        let place = notation.rational_place(text, "gaps are defined")?;
        answer.gaps = Some(field.gaps(&place)?.into_iter().map(|gap| gap as u64).collect());
    }
    Ok(())
}
