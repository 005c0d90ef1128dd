//! Lists of places, and the divisor of a function.

use serde::Serialize;
use serde_json::Value;

use super::site::Locus;
use super::whole_curve::Whole;
use super::{Answer, Conjugates, Terms};
use crate::control::{Error, Result, parallel};
use crate::function::{self, Notation};
use crate::plane;
use crate::poly::Extensible;
use crate::question::Places;
use crate::value::part::Definitions;
use crate::value::{Part, Printer, part};

part! {
    "place" as place;
    /// A place of the function field.
    pub struct Place<P> {
        /// Its name, which is the same in every answer, and which any request reads back.
        pub place: String,
        /// The degree of its residue field over K.
        pub degree: u64,
        /// Its centre (x : y : z) on the plane curve, as polynomials in `w`. The last that is not zero is 1.
        pub point: [P; 3],
        /// The minimal polynomial of `w`, which generates the field of the centre. Its degree divides `degree`.
        pub residue_field: P,
    }
}

part! {
    "divisor_term" as place;
    /// A place of a divisor. All but `multiplicity` is as in a [`Place`].
    pub struct DivisorTerm<P> {
        /// Its name.
        pub place: String,
        /// Its degree.
        pub degree: u64,
        /// Its centre.
        pub point: [P; 3],
        /// The minimal polynomial of `w`.
        pub residue_field: P,
        /// Its coefficient in the divisor, which is not 0.
        pub multiplicity: i64,
    }
}

/// A divisor. In JSON it is the array of its terms.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(transparent, bound = "DivisorTerm<P>: Serialize")]
#[non_exhaustive]
pub struct Divisor<P = String> {
    /// By the degrees of their places, and then by their points.
    pub terms: Vec<DivisorTerm<P>>,
}

impl Part for Divisor<Terms> {
    type Shown = Divisor;

    fn show(&self, out: &Printer) -> Result<Divisor> {
        Ok(Divisor { terms: self.terms.show(out)? })
    }

    fn schema(definitions: &mut Definitions) -> Value {
        let mut schema = Vec::<DivisorTerm<Terms>>::schema(definitions);
        schema["kind"] = "divisor".into();
        schema
    }

    fn find(&self, path: &[&str]) -> Option<&dyn std::any::Any> {
        self.terms.find(path)
    }

    fn heap_bytes(&self) -> usize {
        self.terms.heap_bytes()
    }
}

/// Fills in `places` and `divisor`.
pub(super) fn fill<K: Extensible>(answer: &mut Answer, whole: &Whole<K>, notation: &Notation<K>) -> Result<()> {
    let (k, field) = (whole.curve.k, notation.field);
    if let Some(wanted) = whole.options.places {
        let places = match (wanted, whole.site) {
            (Places::OfDegree(degree), _) => field.places_of_degree(degree)?,
            (Places::At, Some(site)) => match site.locus(k) {
                Locus::Fibre(abscissa) => field.places_above(&abscissa)?,
                Locus::Point(point) => field.places_at(point)?,
            },
            (Places::At, None) => {
                let Some(Conjugates { point, modulus }) = whole.query.conjugates else {
                    return Err(Error::invalid(
                        "say which places: give `at`, as a value of the first variable or as a point; or, over a \
                         finite field, give `places` as their degree",
                    ));
                };
                let dense = |terms: &Terms| plane::dense(k, &terms.to_terms(k)?, 0, 0);
                field.places_at_conjugates(
                    &[dense(&point[0])?, dense(&point[1])?, dense(&point[2])?],
                    &dense(modulus)?,
                )?
            }
        };
        if places.is_empty() && wanted == Places::At {
            return Err(Error::invalid("the point of `at` is not on the curve"));
        }
        answer.places = Some(written(whole, notation, &places)?);
    }
    if let Some(text) = &whole.options.divisor {
        let divisor = notation.divisor_of(text)?;
        let places = written(whole, notation, &Vec::from_iter(divisor.iter().map(|(place, _)| place.clone())))?;
        let term = |(Place { place, degree, point, residue_field }, (_, multiplicity))| DivisorTerm {
            place,
            degree,
            point,
            residue_field,
            multiplicity,
        };
        answer.divisor = Some(Divisor { terms: places.into_iter().zip(divisor.iter()).map(term).collect() });
    }
    Ok(())
}

/// The `places` as an answer has them.
pub(super) fn written<K: Extensible>(
    whole: &Whole<K>,
    notation: &Notation<K>,
    places: &[function::Place<K::Elem>],
) -> Result<Vec<Place<Terms>>> {
    let (k, w) = (whole.curve.k, whole.query.symbols.residue);
    parallel::map(k.budget(), places.len(), &|at: usize| {
        let (place, centre) = (&places[at], notation.field.centre(&places[at])?);
        let [x, y, z] = centre.coordinates.each_ref().map(|coordinate| Terms::dense(k, coordinate, w));
        let residue_field = Terms::dense(k, &centre.modulus, w)?;
        Ok(Place { place: notation.name(place)?, degree: place.degree() as u64, point: [x?, y?, z?], residue_field })
    })
}
