//! The genus and the number of components. They need only sums over the singular points, which often cost far less
//! than the points.

use super::modular::{Effort, Reductions};
use super::points::Detail;
use super::sparse::{self, Abscissae};
use super::{Curve, Prepared, Singularities, Split, components, singularities};
use crate::control::{Error, Result};
use crate::plane::{self, degrees};
use crate::poly::Extensible;
use crate::series::{Term, rows};

/// What short abscissae are worth for the genus alone, where the other way is cheaper than that to the points.
const EFFORT: Effort = Effort::OneIn(32);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Genus {
    /// The geometric genus, summed over the components.
    pub genus: u64,
    /// Over the algebraic closure.
    pub components: u64,
}

impl Genus {
    /// That of `f`, which has no factor in x alone, and has these singular points.
    pub(super) fn of<K: Extensible>(k: &K, f: &[Term<K::Elem>], singular: &Singularities<K::Elem>) -> Result<Self> {
        let (width, degree) = degrees(f);
        if degree == 0 {
            return Ok(Genus { genus: 0, components: 0 });
        }
        let components = components::count(k, f, singular)?;
        let genus = (width - 1) * (degree - 1) - singular.delta(1) as i64 + components as i64 - 1;
        Ok(Genus { genus: genus.try_into().map_err(|_| Error::internal("the genus is negative"))?, components })
    }
}

impl<K: Extensible> Curve<'_, K> {
    pub fn genus(&self) -> Result<Genus> {
        let found = self.remember("genus", &[], &|_| 0, &mut || {
            if !self.is_prepared()? {
                if let Some(found) = self.genus_by_elimination()? {
                    return Ok(found);
                }
                if !K::ALWAYS_FINITE && !self.k.is_finite() {
                    return self.genus_by_reduction();
                }
            }
            self.genus_by_points()
        });
        Ok(*found?)
    }

    fn genus_by_points(&self) -> Result<Genus> {
        let prepared = self.prepared()?;
        Ok(self.with_lines(Genus::of(self.k, &prepared.primitive, &prepared.singularities)?, &prepared.lines))
    }

    /// Adds the line at infinity, and those of the polynomial `lines`.
    fn with_lines(&self, rest: Genus, lines: &[K::Elem]) -> Genus {
        Genus { components: rest.components + lines.len() as u64 - 1 + self.z_power, ..rest }
    }

    /// The variable with the fewer distinct powers is eliminated if it can be, and otherwise the other.
    fn genus_by_elimination(&self) -> Result<Option<Genus>> {
        let (k, given) = (self.k, self.terms);
        let (width, degree) = degrees(given);
        if width.min(degree) <= 1 || !sparse::may_suit(k, given) && !sparse::has_few_columns(k, given) {
            return Ok(None);
        }
        let exchanged = plane::exchanged(k, given)?;
        let mut orientations = [given, &exchanged];
        if (rows(&exchanged).count(), width) < (rows(given).count(), degree) {
            orientations.reverse();
        }
        // The discriminant would be taken in the variable of lower degree, and elimination must beat that.
        let steps = sparse::resultant_steps(k, if self.is_exchanged() { &exchanged } else { given });
        for whole in orientations {
            let Split { lines, primitive } = self.split(whole)?;
            if let Some(abscissae) = Abscissae::within(k, &primitive, steps)? {
                k.budget().stage("singular points", 0, 0);
                let singular = singularities::over(k, &primitive, &abscissae, Detail::Sums)?;
                return Ok(Some(self.with_lines(Genus::of(k, &primitive, &singular)?, &lines)));
            }
        }
        Ok(None)
    }

    /// In characteristic 0. Singular points with short abscissae are found, and kept. Otherwise a reduction is proved
    /// to have the same genus, and the points are left until they are asked for.
    fn genus_by_reduction(&self) -> Result<Genus> {
        let (k, Split { lines, primitive }) = (self.k, self.split(&self.oriented()?)?);
        if degrees(&primitive).1 <= 1 {
            return self.genus_by_points();
        }
        k.budget().stage("singular points", 0, 0);
        let rest = Reductions::with(k, &primitive, &mut |reductions| {
            let Some(singular) = reductions.short_abscissae(EFFORT)? else {
                return reductions.genus();
            };
            let mut found =
                Some(Prepared { lines: lines.clone(), primitive: primitive.clone(), singularities: singular });
            let kept =
                self.keep_prepared(&mut || found.take().ok_or_else(|| Error::internal("the points are lost")))?;
            Genus::of(k, &primitive, &kept.singularities)
        })?;
        Ok(self.with_lines(rest, &lines))
    }
}
