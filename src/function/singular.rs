//! The places at which the plane curve is singular, and the Euler characteristic that they leave.

use std::sync::Arc;

use super::place::Points;
use super::point::Words;
use super::{FunctionField, Place, Polynomial, bytes};
use crate::control::{Error, Result, TryVec, parallel};
use crate::curve::basis::{Sites, in_x, ratio};
use crate::field::Field;
use crate::local::Abscissa;
use crate::plane::degrees;
use crate::poly::{self, Extensible, Factoring};
use crate::series::{Series, Window};

/// Nodes and cusps that are not tangent to their fibres. Over a root of the square-free `abscissae` they are at the
/// roots of `ordinates`, which is monic in y, and there is no other singular point.
pub(super) struct Nodes<E> {
    pub abscissae: Vec<E>,
    pub ordinates: Polynomial<E>,
}

impl<E: Clone> Nodes<E> {
    /// Those over one place, from the factors of their `ordinates`.
    fn over<K: Field<Elem = E>>(k: &K, place: &[E], factors: &[Vec<Vec<E>>]) -> Result<Self> {
        let (modulus, mut product) = (in_x::from_dense(k, place.to_vec())?, in_x::one(k));
        for coefficients in factors {
            let row = |(c, y): (&Vec<E>, i64)| Ok(in_x::from_dense(k, c.clone())?.shifted(0, y));
            let factor = Series::sum(k, coefficients.iter().zip(0..).map(row).try_vec()?)?;
            product = in_x::div_rem(k, product.times(k, &factor, &Window::ALL)?, &modulus)?.1;
        }
        Ok(Nodes { abscissae: place.to_vec(), ordinates: product.to_terms(k)? })
    }

    /// How many lie over each abscissa.
    pub fn in_each_fibre(&self) -> i64 {
        degrees(&self.ordinates).1
    }
}

/// The singular points of the curve in P¹ × P¹.
pub(super) struct Singular<E> {
    /// Those whose branches need not be found.
    pub nodes: Vec<Nodes<E>>,
    /// The places at the others.
    pub places: Vec<Place<E>>,
    /// The sum of the delta invariants of all.
    delta: i64,
}

impl<K: Extensible> FunctionField<'_, K> {
    /// The number of components less the genus: dim L(D) − dim L(K − D) − deg D, for every D.
    pub fn euler_characteristic(&self) -> Result<i64> {
        Ok(1 - (self.form.width - 1) * (self.form.degree - 1) + self.singular()?.delta)
    }

    /// All the places whose points in P¹ × P¹ are singular.
    pub fn singular_places(&self) -> Result<Vec<Place<K::Elem>>> {
        let singular = self.singular()?;
        let mut places = singular.places.clone();
        for nodes in &singular.nodes {
            for (modulus, _) in self.k.factor(&nodes.abscissae)? {
                places.extend(self.singular_places_above(&Abscissa::Finite(modulus))?);
            }
        }
        Ok(places)
    }

    pub(super) fn singular_places_above(&self, abscissa: &Abscissa<K::Elem>) -> Result<Vec<Place<K::Elem>>> {
        let mut places = self.places_in_fibre(abscissa, Points::Multiple)?;
        places.retain(|place| place.conductor() > 0);
        Ok(places)
    }

    pub(super) fn singular(&self) -> Result<Arc<Singular<K::Elem>>> {
        let k = self.k;
        let size = |singular: &Singular<K::Elem>| {
            let of_nodes = singular
                .nodes
                .iter()
                .map(|nodes| poly::bytes(k, &nodes.abscissae) as usize + bytes(k, &nodes.ordinates));
            of_nodes.chain(singular.places.iter().map(|place| place.bytes(k))).sum()
        };
        self.remember(Words::default(), &size, &mut || self.find_singular())
    }

    fn find_singular(&self) -> Result<Singular<K::Elem>> {
        let (k, mut sites, mut nodes) = (self.k, Sites::of(self.curve, self.form.terms)?, Vec::new());
        for site in &sites.places {
            nodes.extend(site.ordinates.as_ref().map(|ordinates| Nodes::over(k, &site.place, ordinates)).transpose()?);
        }
        sites.places.retain(|site| site.ordinates.is_none());
        for points in &sites.double_points {
            let ordinates = Series::monomial(k, 0, 1).minus(k, ratio::modulo(k, &points.ordinate, &points.places)?)?;
            nodes.push(Nodes { abscissae: points.places.clone(), ordinates: ordinates.to_terms(k)? });
        }
        let twice_delta =
            |places: &[Place<K::Elem>]| places.iter().map(|place| place.conductor() * place.degree()).sum::<i64>();
        let above = |at: usize| {
            k.budget().stage("places", at as u64, sites.places.len() as u64 + 1);
            let Some(site) = sites.places.get(at) else { return self.singular_places_above(&Abscissa::Infinity) };
            let places = self.singular_places_above(&Abscissa::Finite(site.place.clone()))?;
            if twice_delta(&places) as u64 != 2 * site.delta * (site.place.len() as u64 - 1) {
                return Err(Error::internal("the conductor disagrees with the delta invariants"));
            }
            Ok(places)
        };
        let places = parallel::map(k.budget(), sites.places.len() + 1, &above)?.concat();
        let of_nodes: i64 = nodes.iter().map(|nodes| (nodes.abscissae.len() as i64 - 1) * nodes.in_each_fibre()).sum();
        Ok(Singular { delta: twice_delta(&places) / 2 + of_nodes, nodes, places })
    }
}
